#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/sink.hpp"

namespace synthgraph {

/// A sink of `edge`, `edge64`, `event` or `timed_event`.
template <class Sink>
concept sink_of_any_edge = edge_sink<Sink, edge> || edge_sink<Sink, edge64> ||
                           edge_sink<Sink, event> || edge_sink<Sink, timed_event>;

/// Any sink behind one type, at the cost of an indirect call for each block. A copy leads
/// to the same sink.
class any_sink {
 public:
  /// The sink must outlive the result.
  template <sink_of_any_edge Sink>
  static any_sink of(Sink& sink) {
    using own_type = detail::unwrapped_sink<Sink>;
    own_type& own = sink;
    any_sink erased;
    if constexpr (requires(const graph_shape& shape) { own.begin(shape); })
      erased.begin_ = [&own](const graph_shape& shape) {
        static_cast<void>(own.begin(shape));
      };
    if constexpr (requires { own.end(); })
      erased.end_ = [&own] { static_cast<void>(own.end()); };
    erased.edges_ = writer_for<edge>(own);
    erased.wide_edges_ = writer_for<edge64>(own);
    erased.events_ = writer_for<event>(own);
    erased.timed_events_ = writer_for<timed_event>(own);
    if constexpr (detail::catches_up<own_type, event>) {
      if (own.needs_earlier_edges())
        erased.catch_up_ = [&own](std::span<const event> block) { own.catch_up(block); };
    }
    return erased;
  }

  /// The result keeps the sink alive.
  template <sink_of_any_edge Sink>
  static any_sink owning(std::shared_ptr<Sink> sink) {
    any_sink erased = of(*sink);
    erased.owned_ = std::move(sink);
    return erased;
  }

  /// Passed on, if the sink has a `begin`.
  void begin(const graph_shape& shape) const {
    if (begin_) begin_(shape);
  }
  /// Throws `parameter_error` if the sink does not take such edges.
  void write(std::span<const edge> block) const {
    pass_on(edges_, block, "edges with 32-bit ids");
  }
  /// Throws `parameter_error` if the sink does not take such edges.
  void write(std::span<const edge64> block) const {
    pass_on(wide_edges_, block, "edges with 64-bit ids");
  }
  /// Throws `parameter_error` if the sink does not take events.
  void write(std::span<const event> block) const { pass_on(events_, block, "events"); }
  /// A sink of plain events gets them without their ticks.
  void write(std::span<const timed_event> block) const {
    if (timed_events_) {
      timed_events_(block);
    } else {
      write(std::vector<event>{block.begin(), block.end()});
    }
  }
  /// Passed on, if the sink has an `end`.
  void end() const {
    if (end_) end_();
  }

  /// Whether the sink's piece of a file depends on the shards before it.
  [[nodiscard]] bool needs_earlier_edges() const { return catch_up_ != nullptr; }
  /// Takes the events of those shards, if it needs them.
  void catch_up(std::span<const event> block) const { catch_up_(block); }
  /// The same for timed events.
  void catch_up(std::span<const timed_event> block) const {
    catch_up_(std::vector<event>{block.begin(), block.end()});
  }

 private:
  template <edge_like Edge>
  using writer = std::function<void(std::span<const Edge>)>;

  template <edge_like Edge, sink_of_any_edge Sink>
  static writer<Edge> writer_for(Sink& sink) {
    if constexpr (edge_sink<Sink, Edge>) {
      return [&sink](std::span<const Edge> block) { detail::write_block(sink, block); };
    } else {
      return nullptr;
    }
  }

  template <edge_like Edge>
  static void pass_on(const writer<Edge>& to, std::span<const Edge> block,
                      std::string_view what) {
    detail::require(to != nullptr, "the model makes ", what,
                    ", which this sink does not take");
    to(block);
  }

  std::function<void(const graph_shape&)> begin_;
  writer<edge> edges_;
  writer<edge64> wide_edges_;
  writer<event> events_;
  writer<timed_event> timed_events_;
  writer<event> catch_up_;
  std::function<void()> end_;
  std::shared_ptr<void> owned_;
};

}  // namespace synthgraph
