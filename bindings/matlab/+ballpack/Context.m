classdef Context < handle
  %CONTEXT A packing and its parameters. Centres are the columns of a d-by-N matrix.
  %   c = ballpack.Context('dimension', 3, 'seed', 2) takes any parameters.
  %   Long calls return 0 (done), 1 (stopped) or 2 (full). After Ctrl-C the work so far is kept.

  properties
    % Empty, or stop = progress(fraction, count, container_radius).
    progress = [];
  end

  properties (Access = private)
    id = [];
  end

  methods
    function self = Context(varargin)
      if exist('ballpack_mex', 'file') ~= 3
        ballpack.build();
      end
      self.id = ballpack_mex('create');
      self.set(varargin{:});
    end

    function delete(self)
      if ~isempty(self.id)
        id = self.id;
        self.id = [];
        ballpack_mex('destroy', id);
      end
    end

    function copy = clone(self)
      %CLONE An independent copy, without the progress function.
      copy = ballpack.Context();
      id = ballpack_mex('clone', self.id);
      ballpack_mex('destroy', copy.id);
      copy.id = id;
    end

    function set(self, varargin)
      %SET Sets parameters from name-value pairs.
      if mod(numel(varargin), 2) ~= 0
        error('ballpack:argument', 'expected name-value pairs');
      end
      for k = 1:2:numel(varargin)
        value = varargin{k + 1};
        if isinteger(value)
          value = strtrim(sprintf('%d ', value));
        elseif isnumeric(value) || islogical(value)
          value = strtrim(sprintf('%.17g ', value));
        end
        ballpack_mex('set', self.id, char(varargin{k}), char(value));
      end
    end

    function value = get(self, name)
      value = ballpack_mex('get', self.id, char(name));
    end

    function center = step(self)
      %STEP Places one ball. The centre is empty if the call was stopped or found no room.
      before = self.count();
      self.run('step', 1, []);
      center = ballpack_mex('centers', self.id, before);
    end

    function status = insert(self, count, radii)
      %INSERT Places count balls; with radii, the largest first.
      if nargin < 3, radii = []; end
      status = self.run('insert', double(count), radii);
    end

    function status = insert_from_file(self, path)
      %INSERT_FROM_FILE Places balls of the radii that a text file lists.
      status = self.run('insert_from_file', char(path), []);
    end

    function status = add(self, centers, radii)
      %ADD Adopts balls at the given centres.
      if nargin < 3, radii = []; end
      status = self.run('add', double(centers), radii);
    end

    function truncate(self, count)
      %TRUNCATE Keeps the first count balls.
      ballpack_mex('truncate', self.id, double(count));
    end

    function status = refine(self)
      %REFINE Moves all balls to a local optimum.
      status = self.run('refine', 0, []);
    end

    function status = search(self)
      %SEARCH Looks for the global optimum, within iterations or time_limit.
      status = self.run('search', 0, []);
    end

    function status = label(self)
      %LABEL Reorders the balls so that the labels (column numbers less 1) of near ones are alike.
      status = self.run('label', 0, []);
    end

    function normalize(self, name, value)
      %NORMALIZE Scales the packing so that a figure such as 'mean_energy' has this value.
      ballpack_mex('normalize', self.id, char(name), double(value));
    end

    function indices = nearest(self, points)
      %NEAREST For each column of points, the column of the nearest centre.
      indices = ballpack_mex('nearest', self.id, double(points));
    end

    function rate = symbol_error_bound(self, ebn0_db)
      %SYMBOL_ERROR_BOUND The union bound in white Gaussian noise.
      rate = ballpack_mex('error_bound', self.id, double(ebn0_db), 0);
    end

    function rate = bit_error_bound(self, ebn0_db)
      %BIT_ERROR_BOUND The union bound in white Gaussian noise.
      rate = ballpack_mex('error_bound', self.id, double(ebn0_db), 1);
    end

    function n = count(self)
      n = ballpack_mex('count', self.id);
    end

    function x = centers(self)
      x = ballpack_mex('centers', self.id, 0);
    end

    function r = radii(self)
      r = ballpack_mex('radii', self.id);
    end

    function value = measure(self, name)
      %MEASURE One figure, such as 'container_radius'.
      value = ballpack_mex('measure', self.id, char(name));
    end

    function values = figures(self)
      %FIGURES All figures, as a struct.
      values = struct();
      for name = ballpack_mex('figures')
        values.(name{1}) = self.measure(name{1});
      end
    end

    function save(self, path, format)
      %SAVE Writes a file, in the format that its extension names unless one is given.
      if nargin < 3, format = ''; end
      ballpack_mex('save', self.id, char(path), char(format));
    end

    function status = load(self, path, format)
      %LOAD Replaces the balls and the dimension with a file's.
      if nargin < 3, format = ''; end
      status = self.run('load', {char(path), char(format)}, []);
    end

    function [pair, gap] = tightest_pair(self)
      %TIGHTEST_PAIR The two balls that are closest for their size, and the gap between them.
      found = ballpack_mex('pair', self.id, 0);
      pair = found(1:2);
      gap = found(3);
    end

    function [pair, depth] = repaired_pair(self)
      %REPAIRED_PAIR The balls that overlapped most in the latest load; DEPTH is 0 if none did.
      found = ballpack_mex('pair', self.id, 1);
      pair = found(1:2);
      depth = found(3);
    end
  end

  methods (Access = private)
    function status = run(self, call, subject, radii)
      id = self.id;
      listener = self.progress;
      ballpack_mex('start', id, call, double(~isempty(listener)), subject, double(radii));
      % Runs on Ctrl-C and on errors too.
      halter = onCleanup(@() ballpack_mex('halt', id)); %#ok<NASGU>
      status = [];
      while ~isscalar(status)
        status = ballpack_mex('wait', id);
        if numel(status) == 3
          stop = listener(status(1), status(2), status(3));
          ballpack_mex('resume', id, double(stop));
        end
      end
    end
  end
end
