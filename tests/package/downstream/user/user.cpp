// It needs an include path or a library from each component.
#include <Spectra/Util/SelectionRule.h>
#include <archive.h>
#include <mpi.h>
#include <zlib.h>

#include <synthgraph/core/version.hpp>

int main() {
  int initialised = 1;
  MPI_Initialized(&initialised);
  const bool linked = zlibVersion() != nullptr && archive_version_number() > 0;
  return initialised == 0 && linked && !synthgraph::version.empty() ? 0 : 1;
}
