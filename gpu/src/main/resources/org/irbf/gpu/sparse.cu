// Products of matrices in compressed rows, whose columns rise along each row. They assemble the
// Jacobian and its preconditioner.
#include "common.cuh"

// y = A x, a thread for each row.
extern "C" __global__ void multiplyVector(Index height, const int* starts, const int* columns,
                                          const double* values, const double* x, double* y) {
  FOR_EACH(row, x, height) {
    double sum = 0;
    for (Index k = starts[row]; k < starts[row + 1]; k++) sum += values[k] * x[columns[k]];
    y[row] = sum;
  }
}

// The first place from low up to high whose column is no less than the wanted one.
__device__ inline Index search(const int* columns, Index low, Index high, int wanted) {
  while (low < high) {
    Index middle = (low + high) / 2;
    if (columns[middle] < wanted) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

// The values of C = A B. Each thread sums whole entries, so none is written twice.
extern "C" __global__ void multiplySparse(Index height, const int* aStarts, const int* aColumns,
                                          const double* aValues, const int* bStarts,
                                          const int* bColumns, const double* bValues,
                                          const int* cStarts, const int* cColumns,
                                          double* cValues) {
  FOR_EACH(row, y, height) {
    FOR_EACH(place, x, cStarts[row + 1] - cStarts[row]) {
      int column = cColumns[cStarts[row] + place];
      double sum = 0;
      for (Index k = aStarts[row]; k < aStarts[row + 1]; k++) {
        Index end = bStarts[aColumns[k] + 1];
        Index found = search(bColumns, bStarts[aColumns[k]], end, column);
        if (found < end && bColumns[found] == column) sum += aValues[k] * bValues[found];
      }
      cValues[cStarts[row] + place] = sum;
    }
  }
}

// C = (A B) transposed and dense, a block for each row of A. Rows of B overlap, so they take turns.
extern "C" __global__ void multiplyIntoColumns(Index width, const int* aStarts, const int* aColumns,
                                               const double* aValues, const int* bStarts,
                                               const int* bColumns, const double* bValues,
                                               double* c, Index stride) {
  Index row = blockIdx.x;
  double* sums = c + row * stride;
  for (Index i = threadIdx.x; i < width; i += blockDim.x) sums[i] = 0;
  for (Index k = aStarts[row]; k < aStarts[row + 1]; k++) {
    __syncthreads();
    Index end = bStarts[aColumns[k] + 1];
    for (Index l = (Index)bStarts[aColumns[k]] + threadIdx.x; l < end; l += blockDim.x) {
      sums[bColumns[l]] += aValues[k] * bValues[l];
    }
  }
}
