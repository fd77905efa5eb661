"Packs balls into the smallest container, in any dimension."
module Ballpack

import Libdl

export BallpackError, Context, add!, centers, figures, measure, pack, radii, step!, truncate!
export bit_error_bound, insert_from_file!, label!, nearest, refine!, search!, symbol_error_bound
export container, set_container!
export demap, information, last_reading, repaired_pair, required_snr, set_name!, tightest_pair
export complex_centers, load_standard!, map_bits, map_complex, probabilities, set_points!
export set_probabilities!, soft_demap, unit_vectors

include("library.jl")
include("declarations.jl")
include("context.jl")
include("codebooks.jl")

"Ctrl-C during `pack`; `centers` holds the best result so far."
struct Interrupted <: Exception
    centers::Matrix{Float64}
end

Base.showerror(io::IO, stop::Interrupted) =
    print(io, "interrupted; `centers` holds the ", size(stop.centers, 2), " balls so far")

"""
    pack(dimension, count; radii = nothing, refine = false, search = false, progress = nothing, parameters...)

The centres of `count` balls, as a `dimension`×`count` matrix. There are fewer columns if
`time_limit`, `max_radius` or `progress` ended the placing.
"""
function pack(dimension::Integer, count::Integer; radii::Radii = nothing, refine::Bool = false,
              search::Bool = false, options...)::Matrix{Float64}
    context = Context(; dimension = dimension, options...)
    try
        status = insert!(context, count, radii)
        if refine && status != STOPPED
            status = refine!(context)
        end
        search && status != STOPPED && search!(context)
    catch failure
        failure isa InterruptException || rethrow()
        throw(Interrupted(centers(context)))
    end
    return centers(context)
end

end
