#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/workflow/detail/portrait.hpp"
#include "synthgraph/workflow/detail/report/html.hpp"

namespace synthgraph::detail {

// The plotting area, in a picture of 490 by 310.
inline constexpr double chart_left = 68;
inline constexpr double chart_right = 470;
inline constexpr double chart_top = 30;
inline constexpr double chart_bottom = 250;

/// Maps values to pixels, and chooses round values to label.
class chart_axis {
 public:
  chart_axis(std::vector<double> values, bool logarithmic, double first_pixel,
             double last_pixel)
      : logarithmic_(logarithmic), first_(first_pixel), last_(last_pixel) {
    if (values.empty()) values.push_back(1);
    low_ = scaled(*std::min_element(values.begin(), values.end()));
    high_ = scaled(*std::max_element(values.begin(), values.end()));
    if (logarithmic) low_ = std::floor(low_);
    if (high_ <= low_) high_ = low_ + 1;
    // The step is the first of 1, 2, 5 and 10 times a power of ten that gives few enough
    // ticks.
    const double rough = (high_ - low_) / usual_ticks;
    step_ = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {2.0, 2.5, 2.0})
      if (step_ < rough) step_ *= factor;
    if (!logarithmic) return;
    step_ = std::ceil(step_);
    high_ = std::ceil(high_);
  }

  [[nodiscard]] double pixel(double value) const {
    return to_tenths(first_ + (last_ - first_) * (scaled(value) - low_) / (high_ - low_));
  }

  [[nodiscard]] std::vector<double> ticks() const {
    const double end = high_ + step_ / 1000;  // Rounding must not cost the last one.
    std::vector<double> values;
    for (double n = std::ceil(low_ / step_);
         n * step_ <= end && values.size() < most_ticks; ++n)
      values.push_back(logarithmic_ ? std::pow(10, n * step_) : n * step_ + 0.0);
    return values;
  }

 private:
  static constexpr double usual_ticks = 5;
  /// Reached only where the step is lost to rounding.
  static constexpr std::size_t most_ticks = 12;

  [[nodiscard]] double scaled(double value) const {
    return logarithmic_ ? std::log10(value) : value;
  }

  bool logarithmic_;
  double first_;
  double last_;
  double low_;
  double high_;
  double step_;
};

/// A logarithmic x axis is noisy in the tail, so its points are averaged in bins of
/// growing width; a long linear one in equal bins. A share is averaged over all the
/// values in its bin, and a mean only over those that occur.
inline curve readable(const chart& frame, const curve& raw) {
  // About eight points for each power of ten, or one for every other pixel.
  constexpr double bins_for_a_factor_of_e = 3.5;
  constexpr std::size_t most_equal_bins = 250;
  struct bin {
    double x = 0;
    double y = 0;
    double count = 0;
  };
  std::map<double, bin> bins;
  for (std::size_t i = 0; i < raw.x.size(); ++i) {
    if (frame.log_x && (raw.x[i] <= 0 || (!frame.log_y && raw.y[i] == 0))) continue;
    const std::size_t equal_bin = i / (raw.x.size() / most_equal_bins + 1);
    const double key = frame.log_x
                           ? std::floor(bins_for_a_factor_of_e * std::log(raw.x[i]))
                           : static_cast<double>(equal_bin);
    bin& own = bins[key];
    own = {own.x + raw.x[i], own.y + raw.y[i], own.count + 1};
  }
  // The last bin goes on past the largest value, with zeros.
  if (frame.log_x && frame.log_y && !bins.empty()) {
    const auto start_of = [](double key) {
      return std::ceil(std::exp(key / bins_for_a_factor_of_e));
    };
    auto& [key, last] = *bins.rbegin();
    last.y *= std::min(last.count / (start_of(key + 1) - start_of(key)), 1.0);
  }
  curve result{.marked = raw.marked};
  for (const auto& [key, own] : bins) {
    if (frame.log_y && own.y <= 0) continue;
    result.x.push_back(own.x / own.count);
    result.y.push_back(own.y / own.count);
  }
  return result;
}

inline std::string svg_text(double x, double y, const std::string& text,
                            std::string_view more) {
  return concat("<text x=\"", x, "\" y=\"", y, "\" ", more, ">", escape_html(text),
                "</text>");
}

inline constexpr std::string_view centred_text = R"(text-anchor="middle")";

inline std::string draw_categories(const std::vector<std::string>& names,
                                   const chart_axis& x) {
  constexpr std::size_t letters_across = 50;
  constexpr double baseline = chart_bottom + 15;
  const auto is_too_long = [&](const std::string& name) {
    return name.size() * names.size() > letters_across;
  };
  const bool slanted = std::any_of(names.begin(), names.end(), is_too_long);
  std::string svg;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const double at = x.pixel(static_cast<double>(i));
    const std::string slant =
        concat("text-anchor=\"end\" transform=\"rotate(-25 ", at, " ", baseline, ")\"");
    svg += svg_text(at, baseline, names[i], slanted ? slant : centred_text);
  }
  return svg;
}

inline std::string draw_axes(const chart& frame, const chart_axis& x,
                             const chart_axis& y) {
  std::string svg =
      svg_text(chart_left, 16, frame.title, R"(font-weight="700" font-size="14")");
  svg += "<g fill=\"#566170\">";
  for (const double tick : y.ticks()) {
    svg += concat("<path stroke=\"#e6e9ee\" d=\"M", chart_left, " ", y.pixel(tick), "H",
                  chart_right, "\"/>");
    svg += svg_text(chart_left - 6, y.pixel(tick) + 4, document{tick}.text(4),
                    R"(text-anchor="end")");
  }
  if (frame.categories.empty())
    for (const double tick : x.ticks())
      svg += svg_text(x.pixel(tick), chart_bottom + 17, document{tick}.text(5),
                      centred_text);
  svg += draw_categories(frame.categories, x);
  svg += svg_text((chart_left + chart_right) / 2, chart_bottom + 38, frame.x_label,
                  centred_text);
  svg += svg_text(-(chart_top + chart_bottom) / 2, 12, frame.y_label,
                  R"x(text-anchor="middle" transform="rotate(-90)")x");
  return svg + "</g>";
}

/// The bars of all `count` series stand side by side.
inline std::string draw_bars(const curve& points, std::size_t series, std::size_t count,
                             const chart_axis& x, const chart_axis& y) {
  constexpr double filled_share = 0.8;
  const double width =
      filled_share * (x.pixel(1) - x.pixel(0)) / static_cast<double>(count);
  const double offset =
      width * (static_cast<double>(series) - static_cast<double>(count) / 2);
  std::string svg;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    const double top = y.pixel(points.y[i]);
    svg += concat("<rect x=\"", x.pixel(points.x[i]) + offset, "\" y=\"", top,
                  "\" width=\"", width, "\" height=\"", chart_bottom - top, "\"/>");
  }
  return svg;
}

/// At most one in each pixel, and a row for each series.
inline std::string draw_anomaly_ticks(const curve& points, std::size_t series,
                                      const chart_axis& x) {
  const double row = chart_bottom - 7 * static_cast<double>(series);
  std::string ticks;
  double last = 0;
  for (const double at : points.marked) {
    if (x.pixel(at) < last + 1) continue;
    last = x.pixel(at);
    ticks += concat("M", last, " ", row, "v-6");
  }
  return ticks.empty() ? "" : R"(<path class="anomalies" d=")" + ticks + "\"/>";
}

inline std::string draw_line(const curve& points, std::size_t series, const chart_axis& x,
                             const chart_axis& y) {
  // More would run into one another.
  constexpr std::size_t most_dots = 40;
  std::string dots;
  std::string line;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    const double px = x.pixel(points.x[i]);
    const double py = y.pixel(points.y[i]);
    line += concat(px, ",", py, " ");
    if (points.x.size() <= most_dots)
      dots += concat("<circle cx=\"", px, "\" cy=\"", py, "\" r=\"2.2\"/>");
  }
  const char* const width = series == 0 ? "2.6" : "1.5";
  return concat(dots, "<g fill=\"none\" stroke=\"", colour_of(series),
                "\"><polyline stroke-opacity=\".85\" stroke-width=\"", width,
                "\" points=\"", line, "\"/>", draw_anomaly_ticks(points, series, x),
                "</g>");
}

/// The curves are overlaid in the colours of their positions.
inline std::string render_chart(const chart& frame,
                                const std::vector<const curve*>& curves) {
  if (curves[0]->x.empty()) return "";
  std::vector<curve> shown;
  std::vector<double> xs;
  std::vector<double> ys(frame.log_y ? 0 : 1);
  for (const curve* raw : curves) {
    const curve& points = shown.emplace_back(readable(frame, *raw));
    xs.insert(xs.end(), points.x.begin(), points.x.end());
    ys.insert(ys.end(), points.y.begin(), points.y.end());
    if (!frame.log_x && !raw->x.empty())
      xs.insert(xs.end(), {raw->x.front(), raw->x.back()});
  }
  if (!frame.categories.empty())
    xs = {-0.5, static_cast<double>(frame.categories.size()) - 0.5};
  const chart_axis x{xs, frame.log_x, chart_left, chart_right};
  const chart_axis y{ys, frame.log_y, chart_bottom, chart_top};
  std::string svg =
      concat(R"(<figure><svg class="plot" viewBox="0 0 490 310" role="img" aria-label=")",
             escape_html(frame.title), "\">", draw_axes(frame, x, y));
  for (std::size_t series = 0; series < shown.size(); ++series) {
    svg += concat("<g class=\"series\" fill=\"", colour_of(series), "\">");
    svg += frame.categories.empty()
               ? draw_line(shown[series], series, x, y)
               : draw_bars(shown[series], series, shown.size(), x, y);
    svg += "</g>";
  }
  return svg + "</svg></figure>\n";
}

}  // namespace synthgraph::detail
