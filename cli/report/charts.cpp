#include <algorithm>
#include <cmath>
#include <map>

#include "report/report.hpp"

namespace synthgraph::cli {
namespace {

constexpr double chart_left = 68;
constexpr double chart_right = 470;
constexpr double chart_top = 30;
constexpr double chart_bottom = 250;

/// Maps values to pixels, and chooses round values to label.
class axis {
 public:
  axis(std::vector<double> values, bool logarithmic, double first_pixel, double last_pixel)
      : logarithmic_(logarithmic), first_(first_pixel), last_(last_pixel) {
    if (values.empty()) values.push_back(1);
    low_ = scaled(std::ranges::min(values));
    high_ = scaled(std::ranges::max(values));
    if (logarithmic) low_ = std::floor(low_);
    if (high_ <= low_) high_ = low_ + 1;
    const double rough = (high_ - low_) / 5;
    step_ = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {2.0, 2.5, 2.0}) step_ *= step_ < rough ? factor : 1;
    if (logarithmic) step_ = std::ceil(step_), high_ = std::ceil(high_);
  }

  [[nodiscard]] double pixel(double value) const {
    return std::round(10 * (first_ + (last_ - first_) * (scaled(value) - low_) / (high_ - low_))) / 10;
  }

  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    for (double n = std::ceil(low_ / step_); n * step_ <= high_ + step_ / 1000 && values.size() < 12; ++n)
      values.push_back(logarithmic_ ? std::pow(10, n * step_) : n * step_ + 0.0);
    return values;
  }

 private:
  [[nodiscard]] double scaled(double value) const { return logarithmic_ ? std::log10(value) : value; }

  bool logarithmic_;
  double first_;
  double last_;
  double low_;
  double high_;
  double step_;
};

/// A logarithmic x axis is noisy in the tail, so its points are averaged in bins of growing width; a long
/// linear one in equal bins. A share is averaged over all the values in its bin, and a mean only over those
/// that occur.
curve readable(const chart& frame, const curve& raw) {
  struct bin {
    double x = 0, y = 0, count = 0;
  };
  std::map<double, bin> bins;
  for (std::size_t i = 0; i < raw.x.size(); ++i) {
    if (frame.log_x && (raw.x[i] <= 0 || (!frame.log_y && raw.y[i] == 0))) continue;
    const std::size_t equal_bin = i / (raw.x.size() / 250 + 1);
    bin& own = bins[frame.log_x ? std::floor(3.5 * std::log(raw.x[i])) : static_cast<double>(equal_bin)];
    own = {own.x + raw.x[i], own.y + raw.y[i], own.count + 1};
  }
  curve result{.marked = raw.marked};
  if (frame.log_x && frame.log_y &&
      !bins.empty()) {  // The last bin goes on past the largest value, with zeros.
    auto& [key, last] = *bins.rbegin();
    const double width = std::ceil(std::exp((key + 1) / 3.5)) - std::ceil(std::exp(key / 3.5));
    last.y *= std::min(last.count / width, 1.0);
  }
  for (const auto& [key, own] : bins) {
    if (frame.log_y && own.y <= 0) continue;
    result.x.push_back(own.x / own.count);
    result.y.push_back(own.y / own.count);
  }
  return result;
}

std::string label(double x, double y, const std::string& text, std::string_view more) {
  return detail::concat("<text x=\"", x, "\" y=\"", y, "\" ", more, ">", escape_html(text), "</text>");
}

std::string draw_axes(const chart& frame, const axis& x, const axis& y) {
  std::string svg =
      label(chart_left, 16, frame.title, R"(font-weight="700" font-size="14")") + "<g fill=\"#566170\">";
  for (const double tick : y.ticks())
    svg += detail::concat("<path stroke=\"#e6e9ee\" d=\"M", chart_left, " ", y.pixel(tick), "H", chart_right,
                          "\"/>",
                          label(chart_left - 6, y.pixel(tick) + 4, to_text(tick, 4), R"(text-anchor="end")"));
  for (const double tick : frame.categories.empty() ? x.ticks() : std::vector<double>{})
    svg += label(x.pixel(tick), chart_bottom + 17, to_text(tick, 5), R"(text-anchor="middle")");
  for (std::size_t i = 0; i < frame.categories.size(); ++i) {
    const double at = x.pixel(static_cast<double>(i));
    const bool slanted = std::ranges::any_of(frame.categories, [&](const std::string& name) {
      return name.size() * frame.categories.size() > 50;
    });
    svg += label(at, chart_bottom + 15, frame.categories[i],
                 slanted ? detail::concat("text-anchor=\"end\" transform=\"rotate(-25 ", at, " ",
                                          chart_bottom + 15, ")\"")
                         : R"(text-anchor="middle")");
  }
  return svg +
         label((chart_left + chart_right) / 2, chart_bottom + 38, frame.x_label, R"(text-anchor="middle")") +
         label(-(chart_top + chart_bottom) / 2, 12, frame.y_label,
               R"x(text-anchor="middle" transform="rotate(-90)")x") +
         "</g>";
}

std::string draw_series(const chart& frame, const curve& points, std::size_t series, std::size_t count,
                        const axis& x, const axis& y) {
  const std::string colour = colour_of(series);
  std::string shapes;
  std::string line;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    const double px = x.pixel(points.x[i]);
    const double py = y.pixel(points.y[i]);
    if (!frame.categories.empty()) {
      const double width = 0.8 * (x.pixel(1) - x.pixel(0)) / static_cast<double>(count);
      shapes += detail::concat(
          "<rect x=\"", px + width * (static_cast<double>(series) - static_cast<double>(count) / 2),
          "\" y=\"", py, "\" width=\"", width, "\" height=\"", chart_bottom - py, "\"/>");
      continue;
    }
    line += detail::concat(px, ",", py, " ");
    if (points.x.size() <= 40)
      shapes += detail::concat("<circle cx=\"", px, "\" cy=\"", py, "\" r=\"2.2\"/>");
  }
  std::string ticks;
  double last_tick = -10;
  for (const double at : points.marked)
    if (x.pixel(at) >= last_tick + 1)
      ticks += detail::concat("M", last_tick = x.pixel(at), " ",
                              chart_bottom - 7 * static_cast<double>(series), "v-6");
  return detail::concat("<g class=\"series\" fill=\"", colour, "\">", shapes, "<g fill=\"none\" stroke=\"",
                        colour, "\"><polyline stroke-opacity=\".85\" stroke-width=\"",
                        series == 0 ? 2.6 : 1.5, "\" points=\"", line, "\"/>",
                        ticks.empty() ? "" : "<path class=\"anomalies\" d=\"" + ticks + "\"/>", "</g></g>");
}

}  // namespace

std::string render_chart(const chart& frame, const std::vector<const curve*>& curves) {
  if (curves[0]->x.empty()) return "";
  std::vector<curve> shown;
  std::vector<double> xs;
  std::vector<double> ys(frame.log_y ? 0 : 1);
  for (const curve* raw : curves) {
    const curve& points = shown.emplace_back(readable(frame, *raw));
    xs.insert(xs.end(), points.x.begin(), points.x.end());
    ys.insert(ys.end(), points.y.begin(), points.y.end());
    if (!frame.log_x && !raw->x.empty()) xs.insert(xs.end(), {raw->x.front(), raw->x.back()});
  }
  if (!frame.categories.empty()) xs = {-0.5, static_cast<double>(frame.categories.size()) - 0.5};
  const axis x{xs, frame.log_x, chart_left, chart_right};
  const axis y{ys, frame.log_y, chart_bottom, chart_top};
  std::string svg =
      detail::concat(R"(<figure><svg class="plot" viewBox="0 0 490 310" role="img" aria-label=")",
                     escape_html(frame.title), "\">", draw_axes(frame, x, y));
  for (std::size_t series = 0; series < shown.size(); ++series)
    svg += draw_series(frame, shown[series], series, shown.size(), x, y);
  return svg + "</svg></figure>\n";
}

}  // namespace synthgraph::cli
