namespace Edac.Formats;

/// <summary>Lays one file's rows over those that are there: it removes, changes and adds rows by their keys.</summary>
internal sealed class RowChanges(TableSpec spec, IdRegistry ids, ProblemLog log)
{
    /// <summary>A curve's steps are replaced together.</summary>
    private readonly Column[] _identity = [.. spec.Key.SkipLast(spec.IsCurve ? 1 : 0)];

    public List<Row> Apply(TablePart under, List<Row> changes)
    {
        var byRemoval = changes.ToLookup(row => row.Number(ChangeColumns.Remove) != 0);
        var rows = Remove(under, byRemoval[true].Where(IsReadable));
        return spec.IsCurve ? ReplaceCurves(rows, [.. byRemoval[false]]) : Change(rows, byRemoval[false]);
    }

    private static string KeyOf(Row row, IEnumerable<Column> columns) => string.Join(
        '\n', columns.Select(column => column.IsText ? row.Text(column) : $"{row.Given(column) ?? column.Default}"));

    private bool IsReadable(Row row) =>
        spec.Key.Append(ChangeColumns.Remove).All(column => row.Given(column) is not double.NaN);

    /// <summary>A key that a removal leaves blank matches every row.</summary>
    private List<Row> Remove(TablePart under, IEnumerable<Row> removals)
    {
        var removed = new HashSet<Row>(ReferenceEqualityComparer.Instance);
        foreach (var alike in removals.GroupBy(row => string.Join(',', GivenKey(row).Select(column => column.Name))))
        {
            var key = GivenKey(alike.First());
            var byKey = under.Rows.ToLookup(row => KeyOf(row, key));
            foreach (var removal in alike)
            {
                var matches = byKey[KeyOf(removal, key)].ToList();
                CheckRemoval(removal, key, matches.Count > 0 || under.IsUnreadable, under.Rows);
                removed.UnionWith(matches);
                if (spec.Key[0].Defines is { } kind)
                {
                    matches.ForEach(row => ids.NoteRemoval(kind, row.Text(spec.Key[0]), removal));
                }
            }
        }

        return under.Rows.FindAll(row => !removed.Contains(row));
    }

    private Column[] GivenKey(Row row) => [.. spec.Key.Where(column => row.Given(column) is not null)];

    private void CheckRemoval(Row removal, Column[] key, bool hasMatch, List<Row> under)
    {
        if (spec.Values.FirstOrDefault(column => removal.Given(column) is not null) is { } value && key is [])
        {
            log.Error(removal.Problem(value, $"rows are removed by {spec.Key[0].Name}, not by this column; "
                + "a removal with no key at all empties the table"));
        }
        else if (!hasMatch && key is [var first, ..])
        {
            var owners = first.IsText ? under.Select(row => row.Text(first)).ToHashSet() : [];
            var meant = first.IsText && !owners.Contains(removal.Text(first))
                ? Spelling.Nearest(removal.Text(first), owners)
                : null;
            var names = string.Join(" and ", key.Select(column => column.Name));
            log.Error(removal.Problem(
                first, $"there is no row with this {names} to remove{Spelling.DidYouMean(meant)}"));
        }
    }

    private List<Row> ReplaceCurves(List<Row> rows, List<Row> steps)
    {
        var replaced = steps.Select(row => KeyOf(row, _identity)).ToHashSet();
        return [.. rows.Where(row => !replaced.Contains(KeyOf(row, _identity))), .. steps];
    }

    /// <summary>A second change to one row is added, to be refused as the duplicate that it is.</summary>
    private List<Row> Change(List<Row> rows, IEnumerable<Row> changes)
    {
        var unchanged = new Dictionary<string, int>();
        for (var i = 0; i < rows.Count; i++)
        {
            unchanged.TryAdd(KeyOf(rows[i], _identity), i);
        }

        foreach (var change in changes)
        {
            var cleared = Cleared(change);
            if (unchanged.Remove(KeyOf(change, _identity), out var place))
            {
                if (spec.Values.Count > 0
                    && spec.Values.Append(ChangeColumns.Clear).All(column => change.Given(column) is null))
                {
                    log.Warn(change.Problem(
                        spec.Key[0], "this row changes nothing: to make a cell blank, name its column under clear"));
                }

                rows[place] = change with { Under = rows[place], Cleared = cleared };
                continue;
            }

            rows.Add(change);
            if (cleared.Count > 0)
            {
                log.Error(change.Problem(ChangeColumns.Clear, "there is no row with this key whose cells to clear"));
            }
        }

        return rows;
    }

    private List<Column> Cleared(Row change)
    {
        var cleared = new List<Column>();
        foreach (var name in change.Text(ChangeColumns.Clear).Split(' ', ',', ';').Where(name => name.Length > 0))
        {
            if (spec.Find(name) is { } column && spec.Values.Contains(column))
            {
                cleared.Add(column);
                continue;
            }

            var meant = Spelling.NearestName(name, spec.Values.Select(value => value.Name));
            log.Error(change.Problem(ChangeColumns.Clear,
                $"{Spelling.Quote(name)} is no column of {spec.Name} that can be cleared{Spelling.DidYouMean(meant)}"));
        }

        return cleared;
    }
}
