// Linking a second unit that includes everything shows that no header defines a symbol
// twice.
#include <synthgraph/synthgraph.hpp>
#ifdef WITH_FILES
#include <synthgraph/io.hpp>
#endif
