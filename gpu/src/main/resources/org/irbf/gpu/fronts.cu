// Multifrontal elimination. Each launch works a whole level: blockIdx.x picks the front.
//
// A front with s pivots and a border of b keeps W = [I; F21] inv(F11), of size (s + b) x s, and
// then F12. Neighbouring threads take neighbouring rows of these, so that their loads coalesce.
// Children are gathered, never scattered: for each row of a front and each of its two children,
// `sources` holds the matching row of that child's border, or -1.
#include "common.cuh"
#include "elimination.cuh"

// As CudaFronts lays it out.
struct Front {
  Index s, b;
  Index pivotStart, borderStart;
  Index entryStart, entryEnd;
  Index factors, update, pivotBlock;
  Index children[2];
};

__device__ inline const int* sourcesOf(const Front& front, const int* sources, Index row) {
  return sources + 2 * (front.pivotStart + front.borderStart + row);
}

// Where entry (i, j) is assembled. F11 is held transposed, so that row pivoting runs along the
// equations.
__device__ inline double* place(const Front& front, Index i, Index j, double* factors,
                                double* updates, double* pivotBlocks) {
  Index s = front.s;
  if (j < s) {
    return i < s ? pivotBlocks + front.pivotBlock + j + i * s
                 : factors + front.factors + i + j * (s + front.b);
  }
  return i < s ? factors + front.factors + s * (s + front.b) + i + (j - s) * s
               : updates + front.update + (i - s) + (j - s) * front.b;
}

// Sets each front to the sum of its children's updates, and the top of W to I.
extern "C" __global__ void gatherUpdates(const Front* fronts, Index first, const int* sources,
                                         double* factors, double* updates, double* pivotBlocks) {
  const Front front = fronts[first + blockIdx.x];
  Index size = front.s + front.b;
  FOR_EACH(j, y, size) {
    const int* column = sourcesOf(front, sources, j);
    for (Index i = threadIdx.x; i < size; i += blockDim.x) {
      const int* row = sourcesOf(front, sources, i);
      double sum = 0;
      for (int side = 0; side < 2; side++) {
        if (row[side] >= 0 && column[side] >= 0) {
          const Front& child = fronts[front.children[side]];
          sum += updates[child.update + row[side] + column[side] * child.b];
        }
      }
      *place(front, i, j, factors, updates, pivotBlocks) = sum;
      if (i < front.s && j < front.s) factors[front.factors + i + j * size] = i == j ? 1 : 0;
    }
  }
}

// Adds the sparse matrix's own entries.
extern "C" __global__ void addEntries(const Front* fronts, Index first, const int* entrySources,
                                      const int* entryRows, const int* entryColumns,
                                      const double* values, double* factors, double* updates,
                                      double* pivotBlocks) {
  const Front front = fronts[first + blockIdx.x];
  for (Index k = front.entryStart + threadIdx.x; k < front.entryEnd; k += blockDim.x) {
    *place(front, entryRows[k], entryColumns[k], factors, updates, pivotBlocks) +=
        values[entrySources[k]];
  }
}

// The next three kernels eliminate the fronts of at most `limit` pivots; the libraries take the rest.
extern "C" __global__ void factorisePivots(const Front* fronts, Index first, Index limit,
                                           double* pivotBlocks, int* interchanges, int* statuses) {
  const Front front = fronts[first + blockIdx.x];
  if (front.s > limit) return;
  bool singular = factoriseInBlock(pivotBlocks + front.pivotBlock, front.s, front.s,
                                   interchanges + front.pivotStart);
  if (threadIdx.x == 0 && threadIdx.y == 0) statuses[first + blockIdx.x] = singular ? 1 : 0;
}

// W = W inv(F11), a thread for each row.
extern "C" __global__ void solveRows(const Front* fronts, Index first, Index limit,
                                     const double* pivotBlocks, const int* interchanges,
                                     double* factors) {
  const Front front = fronts[first + blockIdx.x];
  Index row = (Index)blockIdx.y * blockDim.x + threadIdx.x;
  if (front.s > limit || row >= front.s + front.b) return;
  substitute(pivotBlocks + front.pivotBlock, front.s, front.s, interchanges + front.pivotStart,
             factors + front.factors + row, front.s + front.b);
}

#define SPAN 4

// F22 -= (F21 inv(F11)) F12. Each thread keeps SPAN x SPAN sums in registers.
extern "C" __global__ void subtractProducts(const Front* fronts, Index first, Index limit,
                                            const double* factors, double* updates) {
  const Front front = fronts[first + blockIdx.x];
  Index s = front.s;
  Index b = front.b;
  Index top = (Index)blockIdx.y * blockDim.x * SPAN + threadIdx.x;
  Index left = ((Index)blockIdx.z * blockDim.y + threadIdx.y) * SPAN;
  if (s > limit || top >= b || left >= b) return;
  const double* lower = factors + front.factors + s;
  const double* upper = factors + front.factors + s * (s + b);
  Index rows[SPAN];
  Index columns[SPAN];
  double sums[SPAN][SPAN] = {};
#pragma unroll
  for (int k = 0; k < SPAN; k++) {
    // Past the edge, a thread repeats its first row or column and drops the result.
    rows[k] = top + k * blockDim.x < b ? top + k * blockDim.x : top;
    columns[k] = left + k < b ? left + k : left;
  }
  for (Index k = 0; k < s; k++) {
#pragma unroll
    for (int j = 0; j < SPAN; j++) {
#pragma unroll
      for (int i = 0; i < SPAN; i++) {
        sums[j][i] += lower[rows[i] + k * (s + b)] * upper[k + columns[j] * s];
      }
    }
  }
#pragma unroll
  for (int j = 0; j < SPAN; j++) {
#pragma unroll
    for (int i = 0; i < SPAN; i++) {
      if (top + i * blockDim.x < b && left + j < b) {
        updates[front.update + rows[i] + columns[j] * b] -= sums[j][i];
      }
    }
  }
}

// In the sweeps, blockIdx.y and threadIdx.x pick a row, and threadIdx.y a share of its columns.
__device__ inline Index sweptRow() { return (Index)blockIdx.y * blockDim.x + threadIdx.x; }

// This row of A times the vector x[indices[j]], or x[j] for null indices. The whole block must call
// it, and the threads with threadIdx.y = 0 get the result.
__device__ inline double rowProduct(const double* a, Index stride, Index rows, Index columns,
                                    const double* x, const int* indices) {
  __shared__ double shares[MOST_THREADS];
  double sum = 0;
  if (sweptRow() < rows) {
#pragma unroll 4
    for (Index j = threadIdx.y; j < columns; j += blockDim.y) {
      sum += a[sweptRow() + j * stride] * x[indices ? indices[j] : j];
    }
  }
  if (blockDim.y == 1) return sum;
  shares[threadIdx.x + blockDim.x * threadIdx.y] = sum;
  __syncthreads();
  for (unsigned k = 1; k < blockDim.y && threadIdx.y == 0; k++) {
    sum += shares[threadIdx.x + blockDim.x * k];
  }
  return sum;
}

// What the children's sweeps left for a row of a front.
__device__ inline double inherited(const Front* fronts, const Front& front, const int* sources,
                                   Index row, const double* borderParts) {
  const int* source = sourcesOf(front, sources, row);
  double sum = 0;
  for (int side = 0; side < 2; side++) {
    if (source[side] >= 0) {
      sum += borderParts[fronts[front.children[side]].borderStart + source[side]];
    }
  }
  return sum;
}

// x1 = the pivots' part of x, with the children's updates.
extern "C" __global__ void forwardPivots(const Front* fronts, Index first, const int* sources,
                                         const int* pivots, const double* x,
                                         const double* borderParts, double* pivotParts) {
  const Front front = fronts[first + blockIdx.x];
  Index row = sweptRow();
  if (row >= front.s) return;
  pivotParts[front.pivotStart + row] =
      x[pivots[front.pivotStart + row]] + inherited(fronts, front, sources, row, borderParts);
}

// x2 = the children's updates - F21 inv(F11) x1.
extern "C" __global__ void forwardBorders(const Front* fronts, Index first, const int* sources,
                                          const double* factors, const double* pivotParts,
                                          double* borderParts) {
  const Front front = fronts[first + blockIdx.x];
  Index row = sweptRow();
  double product = rowProduct(factors + front.factors + front.s, front.s + front.b, front.b,
                              front.s, pivotParts + front.pivotStart, nullptr);
  if (threadIdx.y == 0 && row < front.b) {
    borderParts[front.borderStart + row] =
        inherited(fronts, front, sources, front.s + row, borderParts) - product;
  }
}

// x1 -= F12 x2, with x2 the border's part of the solution.
extern "C" __global__ void backwardBorders(const Front* fronts, Index first, const int* borders,
                                           const double* factors, const double* x,
                                           double* pivotParts) {
  const Front front = fronts[first + blockIdx.x];
  Index row = sweptRow();
  double product = rowProduct(factors + front.factors + front.s * (front.s + front.b), front.s,
                              front.s, front.b, x, borders + front.borderStart);
  if (threadIdx.y == 0 && row < front.s) pivotParts[front.pivotStart + row] -= product;
}

// The pivots' part of the solution = inv(F11) x1.
extern "C" __global__ void backwardPivots(const Front* fronts, Index first, const int* pivots,
                                          const double* factors, const double* pivotParts,
                                          double* x) {
  const Front front = fronts[first + blockIdx.x];
  Index row = sweptRow();
  double product = rowProduct(factors + front.factors, front.s + front.b, front.s, front.s,
                              pivotParts + front.pivotStart, nullptr);
  if (threadIdx.y == 0 && row < front.s) x[pivots[front.pivotStart + row]] = product;
}
