function build()
%BUILD Compiles the MEX gateway against libballpack; the first Context does so by itself.
%   The library is the file that BALLPACK_LIBRARY names, or else an installed one.
  here = fileparts(fileparts(mfilename('fullpath')));
  folder = library_folder();
  options = {['-I' fullfile(here, '..', '..', 'include')], ...
             ['-I' fullfile(folder, '..', 'include')], ...
             fullfile(here, 'ballpack_mex.c'), fullfile(here, 'calls.c'), ...
             fullfile(here, 'session.c')};
  libraries = {['-L' folder], '-lballpack', '-lpthread'};
  output = fullfile(here, ['ballpack_mex.' mexext()]);
  run_path = ['-Wl,-rpath,' folder];
  clear('ballpack_mex');
  if exist('OCTAVE_VERSION', 'builtin')
    [messages, status] = mkoctfile('--mex', options{:}, libraries{:}, run_path, '-o', output);
    if status ~= 0, error('ballpack:build', 'compiling the gateway failed: %s', messages); end
  elseif ispc()
    % Here mex would look for each -l itself, and find neither. MinGW links straight to the DLL.
    mex(options{:}, sprintf('LINKLIBS=$LINKLIBS -L"%s" -lballpack -lpthread', folder), ...
        '-output', output);
  else
    mex(options{:}, libraries{:}, ['LDFLAGS=$LDFLAGS ' run_path], '-output', output);
  end
  % Windows has no run path, but looks beside the gateway.
  if ispc(), copyfile(fullfile(folder, '*ballpack.dll'), here); end
  rehash();
end

function folder = library_folder()
  override = getenv('BALLPACK_LIBRARY');
  pattern = '*ballpack.*';
  if ispc(), pattern = '*ballpack.dll'; end
  if isempty(override) && ispc()
    folders = strsplit(getenv('PATH'), pathsep());
  elseif isempty(override)
    [~, listed] = system('pkg-config --variable=libdir ballpack');
    folders = {strtrim(listed), fullfile(getenv('HOME'), '.local', 'lib'), '/usr/local/lib', ...
               '/usr/lib'};
  elseif exist(override, 'file')
    folders = {fileparts(override)};
  else
    folders = {};
  end
  for candidate = folders
    if ~isempty(dir(fullfile(candidate{1}, pattern)))
      folder = candidate{1};
      return
    end
  end
  error('ballpack:library', ['cannot find libballpack %s. Install it with "cmake --install", ' ...
                             'or set BALLPACK_LIBRARY to the library''s file.'], override);
end
