#include "synthgraph/attributes.hpp"

#include "support/test.hpp"

namespace {

/// Two far-apart modes in "size", a "shape" that tells which, and a "colour" with a rare
/// value.
sg::table made_up_table(std::size_t rows) {
  sg::table t{{{"size"},
               {"shape", sg::column_type::categorical, {}, {"round", "square"}},
               {"colour", sg::column_type::categorical, {}, {"red", "green", "gold"}}}};
  sg::default_engine engine{1};
  for (std::size_t row = 0; row < rows; ++row) {
    const bool large = sg::uniform_unit(engine) < 0.3;
    t.columns[0].values.push_back((large ? 50 : 10) + sg::uniform_unit(engine) +
                                  sg::uniform_unit(engine));
    t.columns[1].values.push_back(large ? 1 : 0);
    t.columns[2].values.push_back(row % 50 == 0 ? 2 : static_cast<double>(row % 2));
  }
  return t;
}

struct recovered {
  double large = 0;
  double between_modes = 0;
  double gold = 0;
  double consistent = 0;

  explicit recovered(const sg::table& t) {
    const double share = 1 / static_cast<double>(t.row_count());
    for (std::size_t row = 0; row < t.row_count(); ++row) {
      const double size = t.columns[0].values[row];
      large += size > 30 ? share : 0;
      between_modes += size > 14 && size < 48 ? share : 0;
      gold += t.columns[2].values[row] == 2 ? share : 0;
      consistent += (size > 30) == (t.columns[1].values[row] == 1) ? share : 0;
    }
  }

  [[nodiscard]] bool modes() const {
    return std::abs(large - 0.3) < 0.05 && between_modes < 0.01;
  }
  [[nodiscard]] bool rare_category() const { return gold > 0.01 && gold < 0.04; }
  [[nodiscard]] bool dependence() const { return consistent > 0.9; }
};

template <class Loss>
void check_against_finite_differences(
    sg::detail::tensors<double>& weights,
    const sg::detail::tensors<double>& gradients_after_loss, const Loss& loss) {
  loss();
  const sg::detail::tensors<double> gradients{gradients_after_loss.begin(),
                                              gradients_after_loss.end()};
  for (std::size_t t = 0; t < weights.size(); ++t) {
    for (Eigen::Index i = 0; i < weights[t].size(); i += weights[t].size() / 40 + 1) {
      const double kept = weights[t](i);
      weights[t](i) = kept + 1e-6;
      const double above = loss();
      weights[t](i) = kept - 1e-6;
      const double below = loss();
      weights[t](i) = kept;
      INFO("tensor " << t << ", entry " << i);
      CHECK(gradients[t](i) == Approx((above - below) / 2e-6).epsilon(1e-4).margin(1e-6));
    }
  }
}

const sg::ctgan_options brief_training{.steps = 3, .batch_size = 20, .hidden_width = 8};

}  // namespace

TEST_CASE("every gradient matches finite differences, the penalty's included",
          "[models]") {
  const sg::table rows = made_up_table(100);
  std::vector<sg::detail::column_encoding> columns(3);
  std::ranges::transform(rows.columns, columns.begin(),
                         sg::detail::column_encoding::of<>);
  sg::default_engine engine{2};
  const sg::detail::training_set<double> data{rows, columns, GENERATE(false, true),
                                              engine};
  auto generator = sg::detail::generator_network<double>::initial(
      sg::detail::noise_width + data.layout.condition_width, 5, data.layout.width,
      engine);
  auto critic = sg::detail::critic_network<double>::initial(data.pack_width(), 6, engine);
  for (const std::size_t biases : {1U, 3U})
    critic[biases].setConstant(0.1);  // Keeps dropped-out units off the kink at 0.
  sg::detail::gan_step<double> step{data, 2, generator, critic};
  check_against_finite_differences(critic, step.critic_gradients, [&] {
    return step.critic_loss(generator, critic, engine);
  });
  check_against_finite_differences(generator, step.generator_gradients, [&] {
    return step.generator_loss(generator, critic, engine);
  });
}

TEST_CASE(
    "training recovers modes, a rare category and a dependence, which an untrained "
    "network does not",
    "[models]") {
  const auto after = [](std::uint64_t steps, bool as_published) {
    const sg::ctgan model{made_up_table(1000),
                          sg::seed{1},
                          {.steps = steps,
                           .batch_size = 100,
                           .hidden_width = 32,
                           .as_published = as_published},
                          {.threads = 1}};
    sg::default_engine engine{3};
    return recovered{model.sample(4000, engine)};
  };
  const recovered trained = after(600, false);
  CAPTURE(trained.large, trained.between_modes, trained.gold, trained.consistent);
  CHECK((trained.modes() && trained.rare_category() && trained.dependence()));
  CHECK(!after(0, false).dependence());
  const recovered untrained = after(0, true);
  CHECK((!untrained.modes() && !untrained.rare_category() && !untrained.dependence()));
}

TEST_CASE("the copula keeps margins and correlations", "[models]") {
  sg::default_engine engine{1};
  const recovered copula{sg::gaussian_copula{made_up_table(1000)}.sample(4000, engine)};
  CHECK((copula.modes() && copula.rare_category()));
  CHECK(copula.consistent > 0.75);  // Independent columns would give 0.58.
}

TEST_CASE("small and odd tables work, and samples keep each column's kind and range",
          "[models]") {
  sg::table mixed = made_up_table(20);
  mixed.columns.push_back({"constant", sg::column_type::numeric, std::vector(20, 2.5)});
  mixed.columns.push_back({"count",
                           sg::column_type::integer,
                           {1,
                            2,
                            3,
                            5,
                            8,
                            13,
                            21,
                            34,
                            55,
                            89,
                            1,
                            4,
                            9,
                            16,
                            25,
                            36,
                            49,
                            64,
                            sg::missing_value,
                            sg::missing_value}});
  const sg::column label{"label",
                         sg::column_type::integer,
                         {1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}};
  for (sg::table rows :
       {mixed, sg::table{{mixed.columns[0]}},
        sg::table{{mixed.columns[1], mixed.columns[2]}}, sg::table{{mixed.columns[3]}}}) {
    rows.columns.push_back(label);
    for (const sg::attribute_method method :
         {sg::attribute_method::ctgan, sg::attribute_method::copula}) {
      const sg::table made = sg::generate_rows(
          sg::fit_attributes(
              rows, sg::seed{1},
              {.label = "label", .method = method, .ctgan = brief_training}),
          200, sg::seed{2});
      made.validate();
      CHECK(std::ranges::count(made.find("label")->values, 1) == 30);
      for (const sg::column& c : rows.columns) {
        const std::vector<double> real = sg::detail::present_values(c);
        const std::vector<double> sampled =
            sg::detail::present_values(*made.find(c.name));
        CHECK((std::ranges::min(sampled) >= std::ranges::min(real) &&
               std::ranges::max(sampled) <= std::ranges::max(real)));
        CHECK((sampled.size() < 200) == (real.size() < 20));
      }
    }
  }
}

TEST_CASE("without a label the smaller cluster is anomalous, and threads change nothing",
          "[models][threads]") {
  sg::table rows = made_up_table(300);
  rows.columns.pop_back();
  const auto rows_with = [&](unsigned threads) {
    return sg::generate_rows(
        sg::fit_attributes(rows, sg::seed{1}, {.ctgan = brief_training},
                           {.threads = threads}),
        4500, sg::seed{1}, {.threads = threads});
  };
  const sg::table made = rows_with(1);
  CHECK(made.find("label")->values == made.find("shape")->values);
  CHECK(made.columns[0].values == rows_with(3).columns[0].values);
}

TEST_CASE("cancelled training keeps the model so far, and failures name their cause",
          "[models]") {
  std::stop_source source;
  sg::ctgan_options options = brief_training;
  options.steps = 1000;
  options.on_losses = [&](const sg::training_losses& losses) {
    if (losses.step == 5) source.request_stop();
  };
  sg::table rows = made_up_table(40);
  CHECK(sg::ctgan{rows, sg::seed{1}, options, {.stop = source.get_token()}}
            .steps_trained() == 5);
  options.learning_rate = 1e30;
  CHECK_FAILS_WITH(sg::ctgan(rows, sg::seed{1}, options), "loss stopped being finite");
  CHECK_FAILS_WITH(sg::fit_attributes(rows, sg::seed{1}, {.label = "fraud"}),
                   "no column 'fraud'");
  sg::column& ids =
      rows.columns.emplace_back(sg::column{"ticket", sg::column_type::categorical});
  for (int row = 0; row < 40; ++row)
    ids.values.push_back(row), ids.categories.push_back(std::to_string(row) + "x");
  CHECK_FAILS_WITH(sg::fit_attributes(rows, sg::seed{1}), "'ticket'");
}

TEST_CASE("a cancelled fit is a CTGAN for both classes, or nothing", "[models]") {
  std::stop_source source;
  sg::attribute_fit_options options{.ctgan = brief_training};
  options.ctgan.steps = 1000;
  options.ctgan.on_losses = [&](const sg::training_losses& losses) {
    if (losses.step == 3) source.request_stop();
  };
  const auto fit = [&] {
    return sg::fit_attributes(made_up_table(40), sg::seed{1}, options,
                              {.stop = source.get_token()});
  };
  const sg::attribute_model model = fit();
  for (const bool label : {false, true})
    CHECK(std::get<sg::ctgan>(model.model_for(label).value()).steps_trained() == 3);
  CHECK_THROWS_AS(fit(), sg::cancelled);
  CHECK_THROWS_AS(sg::ctgan(made_up_table(40), sg::seed{1}, brief_training,
                            {.stop = source.get_token()}),
                  sg::cancelled);
}

TEST_CASE("an attribute model refuses class models of another schema", "[models]") {
  const sg::table rows = made_up_table(40);
  const auto with_schema = [&](const sg::table& schema) {
    return sg::attribute_model{schema, {sg::gaussian_copula{rows}, std::nullopt}, 0};
  };
  CHECK(with_schema(rows).schema().row_count() == 0);
  sg::table other = rows;
  other.columns.push_back(rows.columns[0]);
  CHECK_FAILS_WITH(with_schema(other), "has 3 columns, but the schema has 4");
  other = rows;
  std::swap(other.columns[0], other.columns[1]);
  CHECK_FAILS_WITH(with_schema(other), "where the schema has");
  other = rows;
  other.columns[1].categories.pop_back();
  CHECK_FAILS_WITH(with_schema(other), "other categories");
}

TEST_CASE("weight decay moves a weight that has no gradient", "[models]") {
  const sg::detail::tensors<float> none{Eigen::MatrixXf::Zero(2, 2)};
  for (const float decay : {0.0F, 1e-6F}) {
    sg::detail::tensors<float> weights{Eigen::MatrixXf::Ones(2, 2)};
    sg::detail::adam<float>{weights, decay}.update(weights, none, none, 0.01,
                                                   {.threads = 1});
    // Adam's first step is its rate, whatever the size of the gradient.
    CHECK(weights[0](1, 1) == Approx(decay > 0 ? 0.99 : 1).margin(1e-4));
  }
}
