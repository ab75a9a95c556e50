#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formula/expression.hpp"

namespace petrov::formula {

/// The entries of a [define] table. They may use each other, in any order, but not recursively.
/// A name with arguments and the same name without are different entries.
class Definitions {
 public:
  struct Entry {
    std::string usage;
    std::vector<std::string> parameters;
    Source text;
    std::optional<Expr> body;
    bool being_parsed = false;
  };

  /// `head` is `name` or `name(p1, ...)`.
  void add(const Source& head, Source body);
  /// Gives an abbreviation another value, before anything is parsed. False if there is none.
  bool redefine(const std::string& name, Expr value);
  /// Parses every entry, so that a fault in an unused one is reported too.
  void parse_all();

  Entry* find(const std::string& name, bool with_arguments);
  /// The body of an entry that is used at `use`, `depth` levels deep in other formulas.
  const Expr& body(Entry& entry, const Place& use, std::size_t depth);
  [[nodiscard]] std::vector<std::string> names(bool with_arguments) const;

  /// Makes `name` the unknown of a problem: `name(v)` and `name'(v)` are then its values at v.
  void set_unknown(std::string name) { unknown_ = std::move(name); }
  [[nodiscard]] const std::string& unknown() const { return unknown_; }

 private:
  std::map<std::pair<std::string, bool>, Entry> entries_;
  std::string unknown_;
};

}  // namespace petrov::formula
