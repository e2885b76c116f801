#pragma once

// What needs sparse eigenvalues. Link `synthgraph::spectral`, which adds Spectra.
#include "synthgraph/analysis/spectral_clustering.hpp"
#include "synthgraph/metrics/lambda_distance.hpp"
#include "synthgraph/metrics/with_spectra.hpp"
