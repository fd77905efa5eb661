#include "ipopt/step_model.hpp"

#include <numeric>

namespace ballpack {
namespace {

void write_gradient(const Paraboloid& function, const double* y, double* gradient) {
  for (std::size_t k = 0; k < function.slope.size(); ++k) {
    gradient[k] = function.slope[k] + 2 * function.curvature_of(k) * y[k];
  }
}

class StepModel final : public IpoptModel {
 public:
  StepModel(const Paraboloid& objective, const std::vector<Paraboloid>& constraints, Span y)
      : IpoptModel(y), objective_(objective), constraints_(constraints) {}

  bool get_nlp_info(Index& n, Index& m, Index& jacobian_size, Index& hessian_size,
                    IndexStyleEnum& style) override {
    n = variables();
    m = static_cast<Index>(constraints_.size());
    jacobian_size = n * m;
    hessian_size = n;
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index n, double* x_lower, double* x_upper, Index m, double* g_lower,
                       double* g_upper) override {
    std::fill_n(x_lower, n, -unbounded);
    std::fill_n(x_upper, n, unbounded);
    std::fill_n(g_lower, m, 0);
    std::fill_n(g_upper, m, unbounded);
    return true;
  }

  bool eval_f(Index n, const double* y, bool /*new_y*/, double& value) override {
    value = objective_.at(View(y, n));
    return true;
  }

  bool eval_grad_f(Index /*n*/, const double* y, bool /*new_y*/, double* gradient) override {
    write_gradient(objective_, y, gradient);
    return true;
  }

  bool eval_g(Index n, const double* y, bool /*new_y*/, Index m, double* values) override {
    for (Index i = 0; i < m; ++i) values[i] = constraints_[i].at(View(y, n));
    return true;
  }

  bool eval_jac_g(Index n, const double* y, bool /*new_y*/, Index /*m*/, Index size, Index* rows,
                  Index* columns, double* values) override {
    if (values == nullptr) {
      for (Index entry = 0; entry < size; ++entry) {
        rows[entry] = entry / n;
        columns[entry] = entry % n;
      }
      return true;
    }
    for (const Paraboloid& constraint : constraints_) {
      write_gradient(constraint, y, values);
      values += n;
    }
    return true;
  }

  bool eval_h(Index n, const double* /*y*/, bool /*new_y*/, double objective_factor, Index m,
              const double* lambda, bool /*new_lambda*/, Index /*size*/, Index* rows,
              Index* columns, double* values) override {
    if (values == nullptr) {
      std::iota(rows, rows + n, 0);
      std::iota(columns, columns + n, 0);
      return true;
    }
    for (Index k = 0; k < n; ++k) {
      double curvature = objective_factor * objective_.curvature_of(k);
      for (Index i = 0; i < m; ++i) curvature += lambda[i] * constraints_[i].curvature_of(k);
      values[k] = 2 * curvature;
    }
    return true;
  }

 private:
  const Paraboloid& objective_;
  const std::vector<Paraboloid>& constraints_;
};

}  // namespace

bool solve_step_model(const Paraboloid& objective, const std::vector<Paraboloid>& constraints,
                      const IpoptOptions& options, Budget& budget, Span y) {
  return run_ipopt(new StepModel(objective, constraints, y), options, budget);
}

}  // namespace ballpack
