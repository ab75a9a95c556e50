#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "formula/source.hpp"

namespace petrov::io {

/// Text in UTF-8 with "\n" line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 (so Latin-1 too),
/// with or without a byte-order mark. Throws InputError if the bytes are not text.
std::shared_ptr<const formula::Document> decode_text(std::string name, std::string_view bytes);

/// What messages call a file; "-" is standard input.
std::string input_name(const std::string& path);
/// Throws InputError if the file cannot be read, or is longer than `limit`.
std::string read_bytes(const std::string& path, std::size_t limit);
/// Reads and decodes a file.
std::shared_ptr<const formula::Document> read_text(const std::string& path);

/// Replaces the file in one step, or leaves it as it was and throws InputError.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace petrov::io
