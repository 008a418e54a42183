// LU for matrices so small that many are worked at once. Pivots count from 1, as cuSOLVER's do.

#define LANES 32

// P A = L U in place, by a whole block of LANES x any threads. Tells whether a pivot was zero; the
// pivots are valid even then.
__device__ inline bool factoriseInBlock(double* a, Index stride, Index order, int* pivots) {
  __shared__ double candidates[LANES];
  __shared__ int candidateRows[LANES];
  Index thread = threadIdx.x + LANES * threadIdx.y;
  Index threads = LANES * blockDim.y;
  bool singular = false;
  for (Index k = 0; k < order; k++) {
    double* column = a + k * stride;
    double pivot = 0;
    Index row = k;
    if (threadIdx.y == 0) {
      for (Index i = k + threadIdx.x; i < order; i += LANES) {
        if (!(fabs(column[i]) <= fabs(pivot))) {
          pivot = column[i];
          row = i;
        }
      }
      candidates[threadIdx.x] = pivot;
      candidateRows[threadIdx.x] = (int)row;
    }
    __syncthreads();
    int best = 0;
    for (int lane = 1; lane < LANES; lane++) {
      if (fabs(candidates[lane]) > fabs(candidates[best])) best = lane;
    }
    pivot = candidates[best];
    row = candidateRows[best];
    singular = singular || pivot == 0;
    if (thread == 0) pivots[k] = (int)row + 1;
    for (Index j = thread; j < order; j += threads) {
      double held = a[k + j * stride];
      a[k + j * stride] = a[row + j * stride];
      a[row + j * stride] = held;
    }
    __syncthreads();
    for (Index i = k + 1 + thread; i < order && pivot != 0; i += threads) column[i] /= pivot;
    __syncthreads();
    for (Index j = k + 1 + threadIdx.y; j < order; j += blockDim.y) {
      double factor = a[k + j * stride];
      for (Index i = k + 1 + threadIdx.x; i < order; i += LANES) {
        a[i + j * stride] -= column[i] * factor;
      }
    }
    __syncthreads();
  }
  return singular;
}

// x = P x, by one thread, for a vector of this length whose entries lie a step apart. A pivot
// outside it is passed over, since NaN can make a library's search give one.
template <typename Real>
__device__ inline void interchange(Real* x, Index step, Index length, const int* pivots,
                                   Index count) {
  for (Index k = 0; k < count; k++) {
    Index other = pivots[k] - 1;
    if (other > k && other < length) {
      Real held = x[k * step];
      x[k * step] = x[other * step];
      x[other * step] = held;
    }
  }
}

// x = inv(A) x from the factors, by one thread.
__device__ inline void substitute(const double* factors, Index stride, Index order,
                                  const int* pivots, double* x, Index step) {
  interchange(x, step, order, pivots, order);
  for (Index i = 1; i < order; i++) {
    double sum = x[i * step];
    for (Index j = 0; j < i; j++) sum -= factors[i + j * stride] * x[j * step];
    x[i * step] = sum;
  }
  for (Index i = order - 1; i >= 0; i--) {
    double sum = x[i * step];
    for (Index j = i + 1; j < order; j++) sum -= factors[i + j * stride] * x[j * step];
    x[i * step] = sum / factors[i + i * stride];
  }
}
