namespace Edac.Formats;

/// <summary>Collects errors and warnings. The same cause in many rows of one column is told once.</summary>
internal sealed class ProblemLog
{
    private readonly Problems _errors = new();
    private readonly Problems _warnings = new();

    public bool HasErrors => !_errors.IsEmpty;

    public IReadOnlyList<InputProblem> Errors => _errors.ToList();

    public IReadOnlyList<InputProblem> Warnings => _warnings.ToList();

    public void Error(InputProblem problem) => _errors.Add(problem);

    public void Warn(InputProblem problem) => _warnings.Add(problem);

    private sealed class Problems
    {
        private const int MostRowsNamed = 10;

        private readonly OrderedDictionary<InputProblem, List<int?>> _rowsByProblem = [];
        private readonly Dictionary<Origin, int> _countByOrigin = [];

        public bool IsEmpty => _rowsByProblem.Count == 0;

        public void Add(InputProblem problem)
        {
            var anyRow = problem with { Row = null };
            if (_rowsByProblem.TryGetValue(anyRow, out var rows))
            {
                rows.Add(problem.Row);
                return;
            }

            var origin = new Origin(problem.File, problem.Table);
            var count = _countByOrigin[origin] = _countByOrigin.GetValueOrDefault(origin) + 1;
            if (count <= InputLimits.ProblemsPerTable)
            {
                _rowsByProblem.Add(anyRow, [problem.Row]);
            }
        }

        public List<InputProblem> ToList() =>
        [
            .. _rowsByProblem
                .Select(entry => Merge(entry.Key, [.. entry.Value.Distinct().Order()]))
                .GroupBy(problem => new Origin(problem.File, problem.Table))
                .SelectMany(group => group.OrderBy(problem => problem.Row).Concat(Overflow(group.Key))),
        ];

        private IEnumerable<InputProblem> Overflow(Origin origin) =>
            _countByOrigin[origin] - InputLimits.ProblemsPerTable is > 0 and var more
                ? [origin.Problem($"{more} more problems here are not listed")]
                : [];

        private static InputProblem Merge(InputProblem problem, List<int?> rows)
        {
            var others = Spelling.Few([.. rows.Skip(1).Select(row => $"{row}")], MostRowsNamed);
            var also = rows.Count == 1 ? "" : $" (also {(rows.Count == 2 ? "row" : "rows")} {others})";
            return problem with { Row = rows[0], Cause = problem.Cause + also };
        }
    }
}
