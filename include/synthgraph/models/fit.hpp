#pragma once

#include <type_traits>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

namespace detail {

struct no_fit_options {};

/// Specialised beside each model that can be fitted, with `options` and `fit(real,
/// random, options, run)`. Any other model may have a static `fit(real, random)` of its
/// own.
template <class Model>
struct fitter {
  using options = no_fit_options;

  template <class Data, random_source Random>
  static Model fit(const Data& real, Random& random, options /*none*/,
                   const run_options& /*run*/) {
    if constexpr (requires { Model::fit(real, random); }) {
      return Model::fit(real, random);
    } else {
      static_assert(std::is_void_v<Model>,
                    "this model cannot be fitted to this kind of data");
    }
  }
};

}  // namespace detail

/// A model that is fitted to real data and ready to generate: `fit<grammar>(real,
/// seed{1})`. It needs only that model's header. `options` are those of the model's
/// `fit_` function, if that has any.
template <class Model, class Data, random_source Random>
Model fit(const Data& real, Random&& random,
          const typename detail::fitter<Model>::options& options = {},
          const run_options& run = {}) {
  return detail::fitter<Model>::fit(real, random, options, run);
}

/// The same for a template with its default argument: `fit<hierarchical_poisson>(real,
/// seed{1})`.
template <template <class...> class Model, class Data, random_source Random>
Model<> fit(const Data& real, Random&& random,
            const typename detail::fitter<Model<>>::options& options = {},
            const run_options& run = {}) {
  return fit<Model<>>(real, random, options, run);
}

}  // namespace synthgraph
