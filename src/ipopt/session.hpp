#pragma once

#include <IpTNLP.hpp>
#include <algorithm>

#include "geometry/vector_math.hpp"
#include "runtime/budget.hpp"

namespace ballpack {

// What our models share: they start from `x`, and leave the answer there.
class IpoptModel : public Ipopt::TNLP {
 public:
  using Index = Ipopt::Index;

  explicit IpoptModel(Span x) : x_(x) {}

  // Called after each iteration; false ends the solve.
  std::function<bool()> may_go_on;

  bool get_starting_point(Index /*n*/, bool /*init_x*/, double* x, bool /*init_z*/, double* /*z_l*/,
                          double* /*z_u*/, Index /*m*/, bool /*init_lambda*/,
                          double* /*lambda*/) override {
    std::copy(x_.begin(), x_.end(), x);
    return true;
  }

  void finalize_solution(Ipopt::SolverReturn /*status*/, Index n, const double* x,
                         const double* /*z_l*/, const double* /*z_u*/, Index /*m*/,
                         const double* /*g*/, const double* /*lambda*/, double /*objective*/,
                         const Ipopt::IpoptData* /*data*/,
                         Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
    std::copy_n(x, n, x_.begin());
  }

  bool intermediate_callback(Ipopt::AlgorithmMode /*mode*/, Index /*iteration*/,
                             double /*objective*/, double /*inf_pr*/, double /*inf_du*/,
                             double /*mu*/, double /*d_norm*/, double /*regularization*/,
                             double /*alpha_du*/, double /*alpha_pr*/, Index /*trials*/,
                             const Ipopt::IpoptData* /*data*/,
                             Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
    return may_go_on();
  }

 protected:
  // Ipopt reads a bound beyond 1e19 as none.
  static constexpr double unbounded = 1e20;

  Index variables() const { return static_cast<Index>(x_.size()); }

 private:
  Span x_;
};

// All but the first default to Ipopt's own values.
struct IpoptOptions {
  int max_iterations = 0;
  double tolerance = 1e-8;
  double initial_barrier = 0.1;  // a small one keeps the solve near its start
  double bound_relaxation = 1e-8;
};

// Runs Ipopt as a guest: silent, deaf to `ipopt.opt`, and one solve at a time in the process,
// because two at once make MUMPS end it. Others may take their turn between iterations. True if the
// solve converged; throws Stopped when the budget ends.
bool run_ipopt(const Ipopt::SmartPtr<IpoptModel>& model, const IpoptOptions& options,
               Budget& budget);

}  // namespace ballpack
