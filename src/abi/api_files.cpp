#include <bit>

#include "abi/figure_table.hpp"
#include "abi/guard.hpp"
#include "abi/objectives.hpp"
#include "codebook/rate_curves.hpp"
#include "io/formats.hpp"
#include "io/paths.hpp"
#include "io/text/column_names.hpp"
#include "io/vetting.hpp"
#include "runtime/names.hpp"

using namespace ballpack;

namespace {

Settings settings_to_save(const Parameters& parameters) {
  Settings settings;
  for (const Parameter& parameter : parameter_table()) {
    std::string text = parameter.get_text(parameters);
    if (parameter.saved && !(parameter.is_rule && text == parameter.default_text))
      settings.emplace_back(parameter.name, std::move(text));
  }
  return settings;
}

// A name that is not known comes from a later release, and does not bear on the balls.
Parameters with_settings(Parameters parameters, const Settings& settings, const InputFile& file) {
  for (const Parameter& parameter : parameter_table()) {
    if (parameter.is_rule && !settings.empty())
      parameter.set_text(parameters, parameter.default_text);
  }
  for (const auto& [name, value] : settings) {
    const Parameter* parameter = find_named(parameter_table(), name);
    try {
      if (parameter != nullptr && parameter->saved) {
        parameter->set_text(parameters, lower_case(value));
      }
    } catch (const Error& error) {
      file.refuse("the parameter ", error.what());
    }
  }
  return parameters;
}

Container container_for(const Packing& packing, const std::string& text,
                        const Parameters& parameters, const InputFile& file) {
  try {
    Container container(text, packing.dimension());
    check_rules(packing, rules_of(parameters, container), file.budget());
    return container;
  } catch (const Error& error) {
    throw Error(error.fault() == Fault::overlap ? Fault::overlap : Fault::format, file.path(), ": ",
                error.what());
  }
}

}  // namespace

ballpack_status ballpack_save(const ballpack_context* context, const char* path,
                              const char* format) {
  return reading(context, [&] {
    const ObjectiveKind& objective = objective_of(context->parameters);
    const Writer write =
        choose_writer(required(path, "path"), format, context->packing, objective.scalars);
    require_dimension(*context);
    const Packing& packing = context->packing;
    // From inside the callback it is not to be cancelled: a host saves there just as it stops a
    // call.
    std::atomic<bool> never = false;
    Budget budget =
        context->calls_running > 1 ? Budget(never, infinity) : quiet_budget_for(*context);
    const Rules rules = context->rules();
    const auto figures = [&] {
      Figures all;
      for (const Figure& figure : figure_table()) {
        all.emplace_back(figure.name, figure.compute({packing, rules, objective.scalars, budget}));
      }
      return all;
    };
    const bool whole_bits = std::has_single_bit(packing.size());
    const bool labelled = (packing.size() > 0 && context->labelled_count == packing.size()) ||
                          (whole_bits && objective.labels_bits);
    const bool is_codebook =
        labelled || objective.makes_codebooks || !packing.probabilities().empty();
    const auto rates = [&] {
      std::vector<Rates> curves;
      if (!(is_codebook || whole_bits) || packing.size() < 2 || !is_shapeable(packing) ||
          objective.scalars != Scalars::none)
        return curves;
      for (const auto [snr_db, mi, gmi] : rate_curves(signals_of(packing), budget))
        curves.push_back({snr_db, mi, gmi});
      return curves;
    };
    OutputFile out(path, [&] { budget.poll(); });
    write({packing, context->names, rules, text_of(path_of(path).stem()),
           settings_to_save(context->parameters), figures, rates, labelled, is_codebook, budget,
           objective.scalars},
          out);
    out.commit();
  });
}

ballpack_status ballpack_load(ballpack_context* context, const char* path, const char* format) {
  return changing(context, [&] {
    const Reader read = choose_reader(required(path, "path"), format);
    Budget budget = untimed_budget_for(*context);
    InputFile file(path, budget);
    // While balls are held, the dimension is theirs and says nothing of the file.
    const auto dimension =
        static_cast<std::size_t>(context->packing.size() == 0 ? context->parameters.dimension : 0);
    Contents contents =
        read_with(read, file, {names_in_columns(context->parameters.columns), dimension});
    std::string account = account_of(contents, file);
    Parameters parameters = with_settings(context->parameters, contents.parameters, file);
    parameters.dimension = static_cast<std::int64_t>(contents.dimension);
    if (contents.are_complex_lines)
      find_named(parameter_table(), "objective")->set_text(parameters, "complex_lines");
    // Our own JSON may hold balls that were only placed, with one at the origin.
    const Scalars scalars =
        contents.parameters.empty() ? objective_of(parameters).scalars : Scalars::none;
    const bool labelled = contents.labelled;
    const std::string shape = contents.container.value_or(context->container.text());
    BallNames names = std::move(contents.names);
    Vetted vetted = vet(std::move(contents), {file.path(), Fault::format, scalars},
                        parameters.radius, parameters.repair != 0, budget);
    if (!vetted.remark.empty()) account += "\n" + vetted.remark;
    const Container container = container_for(vetted.packing, shape, parameters, file);

    context->replace_balls(std::move(vetted), container, labelled);
    context->parameters = std::move(parameters);
    context->reading = std::move(account);
    context->names = std::move(names);
  });
}

const char* ballpack_last_reading(const ballpack_context* context) {
  return context != nullptr ? context->reading.c_str() : "";
}

ballpack_status ballpack_repaired_pair(const ballpack_context* context, size_t* pair,
                                       double* depth) {
  return reading(context, [&] {
    required(pair, "pair");
    *required(depth, "depth") = context->repair.depth;
    pair[0] = context->repair.pair.earlier;
    pair[1] = context->repair.pair.later;
  });
}
