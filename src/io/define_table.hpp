#pragma once

#include "formula/definitions.hpp"
#include "io/toml_tree.hpp"

namespace petrov::io {

/// Adds the entries of a file's [define] table, if it has one, and parses them.
inline void read_definitions(const TomlNode& root, formula::Definitions& definitions) {
  if (const TomlNode* table = root.find("define")) {
    for (const TomlNode& entry : table->table()) definitions.add(entry.key, entry.text());
  }
  definitions.parse_all();
}

}  // namespace petrov::io
