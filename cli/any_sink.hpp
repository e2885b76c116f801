#pragma once

#include <functional>
#include <memory>
#include <span>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/sink.hpp"

namespace synthgraph::cli {

/// Any sink behind one type, so that each model and each writer is compiled once.
struct any_sink {
  std::function<void(const graph_shape&)> begin;
  std::function<void()> end;
  std::function<void(std::span<const edge>)> write_edges{};
  std::function<void(std::span<const edge64>)> write_wide_edges{};
  std::function<void(std::span<const event>)> write_events{};
  /// Set if the sink needs the events of earlier shards.
  std::function<void(std::span<const event>)> catch_up_on_events{};

  template <class Sink>
    requires edge_sink<Sink, event>
  static any_sink of(const std::shared_ptr<Sink>& sink) {
    any_sink erased{[sink](const graph_shape& shape) { sink->begin(shape); }, [sink] { sink->end(); }};
    erased.write_events = [sink](std::span<const event> block) { sink->write(block); };
    if constexpr (edge_sink<Sink, edge>) {
      erased.write_edges = [sink](std::span<const edge> block) { sink->write(block); };
      erased.write_wide_edges = [sink](std::span<const edge64> block) { sink->write(block); };
    }
    if constexpr (detail::catches_up<Sink, event>) {
      if (sink->needs_earlier_edges())
        erased.catch_up_on_events = [sink](std::span<const event> block) { sink->catch_up(block); };
    }
    return erased;
  }

  void write(std::span<const edge> block) const { write_edges(block); }
  void write(std::span<const edge64> block) const { write_wide_edges(block); }
  void write(std::span<const event> block) const { write_events(block); }

  [[nodiscard]] bool needs_earlier_edges() const { return catch_up_on_events != nullptr; }
  void catch_up(std::span<const event> block) const { catch_up_on_events(block); }
};

}  // namespace synthgraph::cli
