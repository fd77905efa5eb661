const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

function candidates()::Vector{String}
    override = get(ENV, "BALLPACK_LIBRARY", "")
    isempty(override) || return [override]
    names = Sys.iswindows() ? ["ballpack.dll", "libballpack.dll"] :
            Sys.isapple() ? ["libballpack.1.dylib"] : ["libballpack.so.1"]
    built = [joinpath(dirname(@__DIR__), "deps", "usr", folder, name)
             for folder in ("lib", "bin") for name in names]
    prefixes = [joinpath(homedir(), ".local"), "/usr/local"]
    program = Sys.which("ballpack")
    program === nothing || pushfirst!(prefixes, dirname(dirname(realpath(program))))
    paths = [joinpath(prefix, folder, name)
             for prefix in prefixes for folder in ("lib", "lib64", "bin") for name in names]
    return vcat(filter(isfile, built), names, filter(isfile, paths))
end

function open_library()::Ptr{Cvoid}
    reasons = String[]
    for path in candidates()
        try
            return Libdl.dlopen(path)
        catch failure
            push!(reasons, sprint(showerror, failure))
        end
    end
    error("cannot load libballpack (", join(reasons, "; "), "). Build it with ",
          "`Pkg.build(\"Ballpack\")`, install it with `cmake --install`, ",
          "or set BALLPACK_LIBRARY to the library's file.")
end

# Loaded on first use, so that precompiling needs no library.
function symbol(name::Symbol)::Ptr{Cvoid}
    if LIBRARY[] == C_NULL
        LIBRARY[] = open_library()
    end
    return Libdl.dlsym(LIBRARY[], name)
end
