#include "io/text_file.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "formula/limits.hpp"
#include "petrov/error.hpp"

namespace petrov::io {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void fail(const std::string& path, const std::string& cause) {
  throw InputError(formula::printable(path) + ": " + cause);
}

std::string system_message() { return std::generic_category().message(errno); }

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size() + 4, '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread != 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

/// Without a mark, UTF-16 shows in the zero byte of its first character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return nullptr;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) != "\r\n") result += text[i] == '\r' ? '\n' : text[i];
  }
  return result;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return true;
}

/// Writes and closes, and returns the system's message if that fails.
std::optional<std::string> finish_file(int descriptor, std::string_view bytes, bool synchronize) {
  if (descriptor < 0) return system_message();
  std::optional<std::string> fault;
  if (!write_all(descriptor, bytes) || (synchronize && ::fsync(descriptor) != 0))
    fault = system_message();
  if (::close(descriptor) != 0 && !fault) fault = system_message();
  return fault;
}

/// Writes a file that gets its name only when it is whole, so that a kill leaves nothing behind.
/// Not every system can do that.
bool write_unnamed([[maybe_unused]] const std::filesystem::path& path,
                   [[maybe_unused]] std::string_view bytes) {
#ifdef O_TMPFILE
  const int descriptor =
      ::open((path.parent_path() / ".").c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  if (descriptor < 0) return false;
  const std::string handle = "/proc/self/fd/" + std::to_string(descriptor);
  const bool written =
      write_all(descriptor, bytes) && ::fsync(descriptor) == 0 &&
      ::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
  ::close(descriptor);
  return written;
#else
  return false;
#endif
}

}  // namespace

std::shared_ptr<const formula::Document> decode_text(std::string name, std::string_view bytes) {
  std::optional<std::string> text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = to_utf8(std::string(bytes), encoding);
  } else {
    for (const char* narrow : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
      if (!text) text = to_utf8(std::string(bytes), narrow);
    }
  }
  if (!text || text->find('\0') != std::string::npos) fail(name, "this is not a text file");
  if (text->starts_with("\xEF\xBB\xBF")) text->erase(0, 3);
  return std::make_shared<const formula::Document>(
      formula::Document{std::move(name), with_plain_line_ends(*text)});
}

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::shared_ptr<const formula::Document> read_text(const std::string& path) {
  return decode_text(input_name(path), read_bytes(path, formula::limits::file_bytes));
}

std::string read_bytes(const std::string& path, std::size_t limit) {
  const std::string name = input_name(path);
  const auto close = [](std::FILE* file) { return file == stdin ? 0 : std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  if (!file) fail(name, "cannot be read: " + system_message());
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > limit) {
      fail(name, "the file is beyond the limit of " + std::to_string(limit >> 20) + " MiB");
    }
  }
  if (std::ferror(file.get()) != 0) fail(name, "cannot be read: " + system_message());
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes) {
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  std::optional<std::string> fault;
  if (exists && !S_ISREG(existing.st_mode)) {
    // A device or a pipe cannot be replaced.
    fault = finish_file(::open(path.c_str(), O_WRONLY | O_CLOEXEC), bytes, false);
  } else if (exists && ::access(path.c_str(), W_OK) != 0) {
    fault = system_message();
  } else {
    static std::atomic<long> serial = 0;
    std::error_code unresolved;
    const std::filesystem::path resolved = std::filesystem::canonical(path, unresolved);
    const std::filesystem::path target = unresolved ? std::filesystem::path(path) : resolved;
    const std::filesystem::path draft =
        target.parent_path() /
        (".petrov-" + std::to_string(::getpid()) + "-" + std::to_string(serial++) + ".part");
    if (!write_unnamed(draft, bytes))
      fault = finish_file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666),
                          bytes, true);
    if (!fault && exists) ::chmod(draft.c_str(), existing.st_mode & 0777);
    if (!fault && std::rename(draft.c_str(), target.c_str()) != 0) fault = system_message();
    if (fault) ::unlink(draft.c_str());
  }
  if (fault) fail(path, "cannot be written: " + *fault);
}

}  // namespace petrov::io
