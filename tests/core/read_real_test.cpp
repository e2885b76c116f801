#include "synthgraph/core/detail/read_real.hpp"

#include "support/test.hpp"
#include "synthgraph/core/detail/strings.hpp"

TEST_CASE("the stand-in for from_chars reads what that reads", "[core]") {
  std::vector<std::string> texts{"inf",
                                 "-Infinity",
                                 "infin",
                                 "0x10",
                                 " 1",
                                 "1e400",
                                 "1e-400",
                                 "4.9e-324",
                                 "0e9999",
                                 "1,5",
                                 "0.1",
                                 "1e99999999999999999999",
                                 "9007199254740993.0000000000000000001"};
  sg::default_engine engine{1};
  for (int i = 0; i < 20000; ++i) {
    std::string& text = texts.emplace_back();
    for (unsigned length = sg::uniform_below(engine, 8U); length > 0; --length)
      text += "00123579..-+eE"[sg::uniform_below(engine, 14U)];
  }
  std::erase_if(texts, [](const std::string& text) { return text.starts_with('+'); });
  const auto differs = [](const std::string& text) {
    return sg::detail::read_real<double>(text) != sg::detail::parse_number<double>(text);
  };
  std::erase_if(texts, std::not_fn(differs));
  CHECK(texts == std::vector<std::string>{});
  CHECK(std::isnan(sg::detail::read_real<double>("NaN").value_or(0)));
}
