#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/byte_stream.hpp"
#include "synthgraph/io/detail/recoders.hpp"

// Text in other encodings than UTF-8.
namespace synthgraph::detail {

/// Gives UTF-8.
class recoding_reader {
 public:
  recoding_reader(source& in, std::string encoding)
      : encoded_(in), encoding_(std::move(encoding)), recode_(recoder_for(encoding_)) {
    if (!recode_)
      in.fail("the encoding ", excerpt(encoding_), " is unknown; save the file as UTF-8");
  }

  std::size_t read(std::span<char> room) {
    while (used_ == decoded_.size())
      if (!decode_more()) return 0;
    return drain(decoded_, used_, room);
  }

 private:
  /// False at the end. What comes before a flaw is passed on first, for its line number.
  bool decode_more() {
    const std::size_t kept = waiting_.size();
    waiting_.resize(kept + source::step);
    const std::size_t count = encoded_.read(std::span{waiting_}.subspan(kept));
    waiting_.resize(kept + count);
    if (damaged_ || (count == 0 && kept > 0))
      throw input_error(concat("the ", encoding_, " text is truncated or damaged"));
    if (count == 0) return false;
    std::string_view left{waiting_.data(), waiting_.size()};
    decoded_.clear();
    damaged_ = !recode_(left, decoded_);
    waiting_.erase(waiting_.begin(), waiting_.end() - std::ssize(left));
    used_ = 0;
    return true;
  }

  rereader encoded_;
  std::string encoding_;
  recoder recode_;
  std::vector<char> waiting_;
  std::string decoded_;
  std::size_t used_ = 0;
  bool damaged_ = false;
};

/// By the byte-order mark, or by the zeros between ASCII letters. Empty if it is neither.
inline std::string utf16_order(std::string_view bytes) {
  const auto zeros_from = [&](std::size_t at) {
    return bytes.size() >= 4 && bytes[at] == 0 && bytes[at + 2] == 0;
  };
  if (bytes.starts_with("\xff\xfe") || (zeros_from(1) && bytes[0] != 0))
    return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || (zeros_from(0) && bytes[1] != 0))
    return "UTF-16BE";
  return {};
}

/// What an XML declaration names. Empty if there is none, or if the library's own
/// decoding serves: a file that calls itself Latin-1 is often Windows-1252.
inline std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  std::string_view rest = bytes.substr(0, bytes.find("?>"));
  rest.remove_prefix(std::min(rest.find("encoding"), rest.size()));
  const std::size_t opening = rest.find_first_of("\"'");
  if (opening == std::string_view::npos) return {};
  rest.remove_prefix(opening + 1);
  // iconv would take what follows a slash for an order to skip bad bytes.
  const std::string name = lower_case(rest.substr(0, rest.find_first_of("\"'/")));
  const bool served = name.starts_with("utf") ||
                      is_one_of(name, {"iso-8859-1", "latin1", "us-ascii", "ascii"});
  return served ? "" : name;
}

inline void recode(source& in, const std::string& encoding) {
  const auto reader = std::make_shared<recoding_reader>(in, encoding);
  in.more = stream_of(reader);
  in.read_more(source::window);
}

}  // namespace synthgraph::detail
