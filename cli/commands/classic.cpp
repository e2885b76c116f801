#include "synthgraph/classic.hpp"

#include <map>

#include "commands.hpp"
#include "generation.hpp"
#include "input.hpp"

namespace synthgraph::cli {
namespace {

/// The flags of one classic model. They are all numbers, so they are kept by name and recorded as they are
/// used.
class classic_flags {
 public:
  struct spec {
    std::string flag;
    std::string help;
    bool whole = true;

    /// A switch has no value, and applies to a fitted model too.
    [[nodiscard]] bool is_switch() const { return flag.find(' ') == std::string::npos; }
  };

  generation out;
  provenance origin;

  void declare(command& to, const std::vector<spec>& specs, bool can_fit) {
    std::optional<option> fitted;
    if (can_fit) fitted = to.value("--like GRAPH", like_, "Fit the model to this graph");
    for (const spec& next : specs) {
      const auto& [flag, help, whole] = next;
      if (next.is_switch()) {
        to.flag("--" + flag, switches_[flag], help);
        continue;
      }
      const std::string name = flag.substr(0, flag.find(' '));
      option added = whole ? to.value("--" + flag, counts_[name], help)
                           : to.value("--" + flag, numbers_[name], help).with_commas();
      if (fitted) added.excludes(*fitted);
    }
    out.declare(to);
    if (can_fit) input_.declare(to, true);
  }

  [[nodiscard]] bool fitting() const { return like_.has_value(); }

  graph like() {
    origin.parameters.set("like", like_.value_or(""));
    return input_.read(like_.value_or(""), direction::undirected, out.common).graph;
  }

  bool is_on(const std::string& name) {
    if (switches_[name]) origin.parameters.set(name, true);
    return switches_[name];
  }

  std::uint64_t count(const std::string& name, std::optional<std::uint64_t> usual = {}) {
    require_usage(counts_[name] || usual, "--" + name + " is required");
    origin.parameters.set(name, counts_[name].value_or(usual.value_or(0)));
    return counts_[name].value_or(usual.value_or(0));
  }

  std::vector<double> numbers(const std::string& name, std::vector<double> usual) {
    if (!numbers_[name].empty()) usual = numbers_[name];
    for (std::size_t i = 0; i < usual.size(); ++i)
      origin.parameters.set(usual.size() == 1 ? name : detail::concat(name, ".", i), usual[i]);
    return usual;
  }

  double number(const std::string& name, std::optional<double> usual = {}) {
    const std::vector<double> given = numbers(name, usual ? std::vector{*usual} : std::vector<double>{});
    require_usage(given.size() == 1, "--" + name + " needs one value");
    return given[0];
  }

  template <generator Model>
  void emit(const Model& model) {
    out.emit(model, origin);
  }

 private:
  std::optional<std::string> like_;
  std::map<std::string, std::optional<std::uint64_t>> counts_;
  std::map<std::string, std::vector<double>> numbers_;
  std::map<std::string, bool> switches_;
  input_flags input_;
};

struct classic_model {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<classic_flags::spec> flags;
  void (*run)(classic_flags&);
  bool can_fit = true;
};

std::vector<double> skewed_weights(classic_flags& f) {
  const std::uint64_t vertices = f.count("vertices");
  const std::uint64_t edges = f.count("edges");
  return power_law_weights(vertices, edges, f.number("exponent", 2.5));
}

block_model_parameters planted(classic_flags& f, bool overlapping) {
  const std::array counts{f.count("vertices"), f.count("edges"), f.count("blocks")};
  const double overlap = overlapping ? f.number("overlap", 0.2) : 0;
  constexpr double usual_mixing = 0.1;
  const auto [least, most] = possible_mixing(counts[0], counts[1], counts[2], overlap);
  const double nearest = std::clamp(usual_mixing, least, most);
  if (nearest != usual_mixing && f.numbers("mixing", {}).empty())
    f.out.common.say(detail::concat("using --mixing ", nearest, ", since the blocks have too few pairs for ",
                                    usual_mixing));
  block_model_parameters p =
      planted_partition(counts[0], counts[1], counts[2], f.number("mixing", nearest), overlap);
  if (const std::vector<double> exponent = f.numbers("exponent", {}); !exponent.empty()) {
    const std::vector<double> weights = power_law_weights(counts[0] / counts[2] + 1, 1, exponent[0]);
    for (block_membership& m : p.memberships) m.weight *= weights[m.id % weights.size()];
  }
  return p;
}

rmat_parameters rmat_from(classic_flags& f) {
  rmat_parameters p{f.count("levels"), f.count("edges")};
  const std::vector<double> chances = f.numbers("quadrants", {p.quadrants.begin(), p.quadrants.end()});
  require_usage(chances.size() == 4, "--quadrants needs four values");
  std::ranges::copy(chances, p.quadrants.begin());
  return p;
}

std::vector<classic_model> classic_models() {
  using spec = classic_flags::spec;
  const spec vertices{"vertices N", "The number of vertices"};
  const spec edges{"edges M", "The number of edges"};
  const spec links{"links K", "The edges that each vertex brings"};
  const spec exponent{"exponent X", "The degree distribution's tail exponent (default: 2.5)", false};
  const spec blocks{"blocks B", "The number of blocks"};
  const spec mixing{
      "mixing S", "The share of edges between blocks (default: 0.1, or the nearest that is possible)", false};
  return {
      {"gnp",
       "Gilbert's G(n,p)",
       "--vertices 1000 --probability 0.01",
       {vertices, {"probability P", "The chance of each edge", false}},
       [](classic_flags& f) {
         f.emit(gnp{f.fitting() ? fit_gnp(f.like())
                                : gnp_parameters{f.count("vertices"), f.number("probability")}});
       }},
      {"gnm",
       "Erdos and Renyi's G(n,m)",
       "--vertices 1000 --edges 5000",
       {vertices, edges},
       [](classic_flags& f) {
         f.emit(gnm{f.fitting() ? fit_gnm(f.like()) : gnm_parameters{f.count("vertices"), f.count("edges")}});
       }},
      {"barabasi-albert",
       "Preferential attachment",
       "--vertices 1000 --links 3",
       {vertices, links},
       [](classic_flags& f) {
         f.emit(barabasi_albert{f.fitting()
                                    ? fit_barabasi_albert(f.like())
                                    : barabasi_albert_parameters{f.count("vertices"), f.count("links")}});
       }},
      {"holme-kim",
       "Preferential attachment with triangles",
       "--vertices 1000 --links 3 --probability 0.5",
       {vertices, links, {"probability P", "The chance that a link closes a triangle", false}},
       [](classic_flags& f) {
         f.emit(holme_kim{f.fitting() ? fit_holme_kim(f.like())
                                      : holme_kim_parameters{f.count("vertices"), f.count("links"),
                                                             f.number("probability")}});
       }},
      {"watts-strogatz",
       "A small world: a ring with shortcuts",
       "--vertices 1000 --links 3 --probability 0.1",
       {vertices, links, {"probability P", "The chance that an edge is rewired", false}},
       [](classic_flags& f) {
         f.emit(watts_strogatz{f.fitting() ? fit_watts_strogatz(f.like())
                                           : watts_strogatz_parameters{f.count("vertices"), f.count("links"),
                                                                       f.number("probability")}});
       }},
      {"chung-lu",
       "Independent edges with given expected degrees",
       "--vertices 1000 --edges 5000 --exponent 2.5",
       {vertices, edges, exponent},
       [](classic_flags& f) {
         chung_lu_parameters p =
             f.fitting() ? fit_chung_lu(f.like()) : chung_lu_parameters{skewed_weights(f)};
         p.as_published = f.out.as_published;
         if (p.as_published) f.origin.parameters.set("as_published", true);
         f.emit(chung_lu{p});
       }},
      {"rmat",
       "R-MAT; with --shuffled, as in Graph500",
       "--levels 10 --edges 16000",
       {{"levels L", "There are 2^L vertices"},
        edges,
        {"quadrants A,B,C,D", "Their chances (default: 0.57,0.19,0.19,0.05)", false},
        {"shuffled", "Permute the ids, as Graph500 does"}},
       [](classic_flags& f) {
         f.emit(rmat{f.fitting() ? fit_rmat(f.like()) : rmat_from(f), {.shuffled = f.is_on("shuffled")}});
       }},
      {"kronecker",
       "A stochastic Kronecker graph",
       "--levels 10 --initiator 0.9,0.6,0.6,0.2",
       {{"levels L", "There are K^L vertices"},
        {"initiator A,B,...", "A K by K matrix, by rows (default: 0.9,0.5,0.5,0.1)", false}},
       [](classic_flags& f) {
         f.emit(kronecker{f.fitting()
                              ? fit_kronecker(f.like())
                              : kronecker_parameters{f.numbers("initiator", kronecker_parameters{}.initiator),
                                                     f.count("levels")}});
       }},
      {"dcsbm",
       "A degree-corrected block model",
       "--vertices 1000 --edges 5000 --blocks 10",
       {vertices,
        edges,
        blocks,
        mixing,
        {"exponent X", "A tail exponent for the degrees (default: all alike)", false}},
       [](classic_flags& f) {
         f.emit(
             block_model{f.fitting() ? fit_block_model(f.like(), f.out.common.seed()) : planted(f, false)});
       }},
      {"mmsb",
       "A mixed-membership block model",
       "--vertices 1000 --edges 5000 --blocks 10",
       {vertices,
        edges,
        blocks,
        mixing,
        {"overlap S", "Each vertex's share in a second block (default: 0.2)", false}},
       [](classic_flags& f) {
         f.emit(block_model{f.fitting() ? fit_mixed_membership(f.like(), f.out.common.seed())
                                        : planted(f, true)});
       }},
      {"bter",
       "Dense blocks under a Chung-Lu graph",
       "--vertices 1000 --edges 5000 --clustering 0.3",
       {vertices, edges, exponent, {"clustering C", "The clustering of each vertex", false}},
       [](classic_flags& f) {
         f.emit(bter{f.fitting() ? fit_bter(f.like())
                                 : bter_parameters{skewed_weights(f), {f.number("clustering")}}});
       }},
      {"grid",
       "A square lattice",
       "--rows 20 --columns 30",
       {{"rows R", "Its height"},
        {"columns C", "Its width"},
        {"periodic 0|1", "1 joins opposite borders (default: 0)"}},
       [](classic_flags& f) {
         f.emit(grid{{f.count("rows"), f.count("columns"), f.count("periodic", 0) != 0}});
       },
       false},
      {"tree",
       "A uniformly random tree",
       "--vertices 1000",
       {vertices},
       [](classic_flags& f) { f.emit(random_tree{{f.count("vertices")}}); },
       false}};
}

}  // namespace

void add_generate_classics(command& generate) {
  for (const classic_model& model : classic_models()) {
    const auto flags = std::make_shared<classic_flags>();
    flags->origin.model = model.name;
    command added = generate.leaf(model.name, model.summary,
                                  detail::concat("synthgraph generate ", model.name, " ", model.example),
                                  [flags, run = model.run] { run(*flags); });
    flags->declare(added, model.flags, model.can_fit);
  }
}

}  // namespace synthgraph::cli
