#include "formula/source.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

#include "petrov/error.hpp"

namespace petrov::formula {
namespace {

constexpr std::size_t excerpt_reach = 70;

std::size_t count_characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return !is_utf8_continuation(c); });
}

/// Edits that turn one word into the other; swapping neighbours is one, and case is ignored.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char p, unsigned char q) {
    return std::tolower(p) == std::tolower(q);
  };
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(d[0].begin(), d[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    d[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = same(a[i - 1], b[j - 1]) ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.size()][b.size()];
}

/// The length of the well-formed UTF-8 character that starts the text, or 0.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  return std::all_of(text.begin() + 1, text.begin() + length, is_utf8_continuation) ? length : 0;
}

}  // namespace

void Place::fail(const std::string& cause, const std::string& hint) const {
  const std::string advice = hint.empty() ? "" : "\n  hint: " + printable(hint);
  if (!document) throw InputError(printable(cause) + advice);
  const std::string_view text = document->text;
  const std::size_t at = std::min(offset, text.size());
  const std::size_t line = 1 + std::count(text.begin(), text.begin() + at, '\n');
  const std::size_t line_start = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
  const std::size_t line_end = std::min(text.find('\n', at), text.size());
  const std::size_t column = 1 + count_characters(text.substr(line_start, at - line_start));

  std::size_t first = at - std::min(at - line_start, excerpt_reach);
  std::size_t last = std::min(line_end, at + excerpt_reach);
  while (first > line_start && is_utf8_continuation(text[first])) --first;
  while (last < line_end && is_utf8_continuation(text[last])) ++last;
  const std::string before =
      (first > line_start ? "..." : "") + printable(text.substr(first, at - first));
  const std::string after = printable(text.substr(at, last - at)) + (last < line_end ? "..." : "");
  throw InputError(printable(document->name) + ":" + std::to_string(line) + ":" +
                       std::to_string(column) + ": " + printable(cause) + "\n  " + before + after +
                       "\n  " + std::string(count_characters(before), ' ') + "^" + advice,
                   line, column);
}

Source Source::standalone(std::string name, std::string text) {
  auto document = std::make_shared<const Document>(Document{std::move(name), text});
  return {std::move(text), {std::move(document), 0}, {}};
}

Place Source::place(std::size_t offset) const {
  if (offsets.empty()) return {start.document, start.offset + offset};
  return {start.document, offsets[std::min(offset, offsets.size() - 1)]};
}

std::string suggest(std::string_view word, const std::vector<std::string>& known) {
  word = word.substr(0, 64);
  const std::string* best = nullptr;
  std::size_t best_distance = 2 + word.size() / 4;
  for (const std::string& candidate : known) {
    const std::size_t distance = edit_distance(word, std::string_view(candidate).substr(0, 64));
    // Any two one-letter names are one edit apart, which says nothing.
    if (distance >= best_distance || distance >= std::max(word.size(), candidate.size())) continue;
    best = &candidate;
    best_distance = distance;
  }
  if (best != nullptr) return "did you mean '" + *best + "'?";
  std::string list = "the choices are";
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (i == 40) return list + " ...";
    list += (i == 0 ? " " : ", ") + known[i];
  }
  return list;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    const bool control = character < " " || character == "\x7F" ||
                         (character >= "\xC2\x80" && character <= "\xC2\x9F") ||
                         character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF";
    if (character == "\t" || character == "\n" || character == "\r") {
      result += ' ';
    } else {
      result += length == 0 || control ? "\xEF\xBF\xBD" : character;
    }
    text.remove_prefix(character.size());
  }
  return result;
}

}  // namespace petrov::formula
