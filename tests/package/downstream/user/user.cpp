// It needs an include path or a library from each component.
#include <Spectra/Util/SelectionRule.h>
#include <mpi.h>
#include <zlib.h>

#include <synthgraph/core/version.hpp>

int main() {
  int initialised = 1;
  MPI_Initialized(&initialised);
  return initialised == 0 && zlibVersion() != nullptr && !synthgraph::version.empty() ? 0
                                                                                      : 1;
}
