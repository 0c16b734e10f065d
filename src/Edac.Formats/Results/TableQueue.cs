using Edac.Market;

namespace Edac.Formats;

/// <summary>Result files that are read side by side. Their lists are empty until <see cref="Fill"/>.</summary>
internal sealed class TableQueue
{
    private readonly List<Action<ProblemLog>> _reads = [];

    public List<TRow> Add<TRow>(ResultTable<TRow> table, string folder)
    {
        var rows = new List<TRow>();
        _reads.Add(log => table.Read(folder, rows, log));
        return rows;
    }

    /// <exception cref="BadResultsException">With every problem, in the order of the files.</exception>
    public void Fill(int? threads)
    {
        var logs = _reads.ConvertAll(_ => new ProblemLog());
        SideBySide.ForEach(threads, _reads.Count, index => _reads[index](logs[index]));
        if (logs.Exists(log => log.HasErrors))
        {
            throw new BadResultsException([.. logs.SelectMany(log => log.Errors)]);
        }
    }
}
