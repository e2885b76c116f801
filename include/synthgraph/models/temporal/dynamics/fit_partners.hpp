#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/dynamics/partners.hpp"

namespace synthgraph::detail {

/// Learns a `partner_law` from the order of real sources' targets.
class partner_learner {
 public:
  /// The events of one source, in order of time, and how many targets they have.
  void add(std::span<const timed_event> events, std::uint64_t partners) {
    std::vector<vertex> runs;
    for (const timed_event& e : events)
      if (runs.empty() || runs.back() != e.target) runs.push_back(e.target);
    if (runs.size() == partners) return;
    const std::size_t row = novelty_row(runs.size(), partners);
    std::map<vertex, std::vector<std::size_t>> runs_of;
    for (std::size_t run = 0; run < runs.size(); ++run) {
      const std::uint64_t to_come = partners - runs_of.size();
      const std::size_t runs_left = runs.size() - run;
      std::vector<std::size_t>& own = runs_of[runs[run]];
      if (run >= 2 && to_come < runs_left) {
        const std::size_t cell = row + run * partner_law::parts_of_life / runs.size();
        expected_[cell] += static_cast<double>(to_come) / static_cast<double>(runs_left);
        if (own.empty()) ++found_[cell];
      }
      if (!own.empty()) offer_return(run, own, runs_of[runs[run - 1]]);
      own.push_back(run);
    }
  }

  /// A return does not show which of the target's earlier runs caused it, so the pulls
  /// come from expectation maximisation.
  [[nodiscard]] partner_law law() const {
    // They have settled to two digits by then.
    constexpr int rounds = 30;
    partner_law learned;
    for (std::size_t cell = 0; cell < found_.size(); ++cell)
      learned.novelty[cell] = two_digits(found_[cell] / expected_[cell]);
    for (int round = 0; round < rounds; ++round) improve(learned.recall);
    for (double& pull : learned.recall) pull = two_digits(pull);
    return learned;
  }

 private:
  /// For each octave of lags: the earlier runs that could have been recalled, and those
  /// of them that have the target which was.
  struct recall {
    std::vector<double> offered;
    std::vector<double> matching;
  };

  static double two_digits(double value) {
    const double steps = std::pow(10.0, 1 - std::floor(std::log10(value)));
    return std::round(value * steps) / steps;
  }

  void offer_return(std::size_t run, const std::vector<std::size_t>& own,
                    const std::vector<std::size_t>& barred) {
    // Some thirty numbers are learned.
    constexpr std::size_t most_returns = 8192;
    const std::uint64_t place = uniform_below(engine_, ++returns_seen_);
    if (place >= most_returns) return;
    recall made;
    for (std::size_t octave = 0; least_lag_in(octave) <= run; ++octave) {
      const std::size_t end = run + 1 - least_lag_in(octave);
      const std::size_t start = end - std::min(end, least_lag_in(octave));
      const auto among = [&](const std::vector<std::size_t>& runs) {
        return static_cast<double>(std::lower_bound(runs.begin(), runs.end(), end) -
                                   std::lower_bound(runs.begin(), runs.end(), start));
      };
      made.offered.push_back(static_cast<double>(end - start) - among(barred));
      made.matching.push_back(among(own));
    }
    if (returns_.size() < most_returns) {
      returns_.push_back(std::move(made));
    } else {
      returns_[place] = std::move(made);
    }
  }

  /// An octave without evidence takes after the one before it.
  void improve(std::vector<double>& pulls) const {
    // No octave is ruled out, and none outweighs the first by more.
    constexpr double least_pull = 1e-9;
    std::vector<double> caused(pulls.size());
    std::vector<double> offered(pulls.size());
    for (const recall& one : returns_) {
      const auto add_shares = [&](const std::vector<double>& counts,
                                  std::vector<double>& sums) {
        double all = 0;
        for (std::size_t i = 0; i < counts.size(); ++i)
          all += rounded_product(pulls[i], counts[i]);
        for (std::size_t i = 0; i < counts.size(); ++i)
          sums[i] += pulls[i] * counts[i] / all;
      };
      add_shares(one.matching, caused);
      add_shares(one.offered, offered);
    }
    for (std::size_t i = 0; i < pulls.size(); ++i) {
      if (offered[i] > 0) {
        pulls[i] =
            std::clamp(pulls[i] * caused[i] / offered[i], least_pull, 1 / least_pull);
      } else if (i > 0) {
        pulls[i] = std::max(pulls[i - 1] / 2, least_pull);
      }
    }
  }

  /// Both start at 1, so that a cell without evidence is even.
  std::vector<double> found_ = partner_law{}.novelty;
  std::vector<double> expected_ = partner_law{}.novelty;
  std::vector<recall> returns_;
  std::uint64_t returns_seen_ = 0;
  default_engine engine_;
};

}  // namespace synthgraph::detail
