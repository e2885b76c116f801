// This must not compile, and the compiler must say what to write.
#include "synthgraph/poisson.hpp"

int main() { synthgraph::generate(synthgraph::hierarchical_poisson{{10, 20}}, 42); }
