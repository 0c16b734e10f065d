namespace Edac.Formats;

/// <summary>A table with an <c>hour</c> column, by owner and hour. A table with no ids has one owner, 0.</summary>
internal sealed class HourlyRows
{
    private const int AllDaySlot = 0;

    private readonly DayTables _input;
    private readonly Table _table;
    private readonly Table? _owners;
    private readonly int _hourCount;

    // By owner, then hour from 1: the place in the table's rows, from 1.
    private readonly int[]?[] _rows;

    /// <param name="owners">The table of the owners' own rows, where they have the hourly columns too.</param>
    public HourlyRows(DayTables input, TableSpec spec, TableSpec? owners = null)
    {
        (_input, _table, _hourCount) = (input, input[spec], input.HourCount);
        _owners = owners is null ? null : input[owners];
        var kind = spec.Key[0].RefersTo;
        _rows = new int[kind is null ? 1 : input.Ids[kind.Value].Count][];
        for (var i = 0; i < _table.Rows.Count; i++)
        {
            var row = _table.Rows[i];
            var slots = _rows[kind is null ? 0 : row.Whole(spec.Key[0])] ??= new int[_hourCount + 1];
            slots[row.GivenWhole(Column.Hour) ?? AllDaySlot] = i + 1;
        }
    }

    public HourCells this[int owner, int hour] =>
        new(_owners?.Rows[owner], RowAt(owner, AllDaySlot), RowAt(owner, hour + 1));

    /// <summary>
    /// An owner's value in each hour. Hours that have no row of their own share one, as equal ones do.
    /// </summary>
    public T[] ByHour<T>(int owner, Func<HourCells, T> build)
    {
        var values = new T[_hourCount];
        var firstPlain = -1;
        for (var hour = 0; hour < values.Length; hour++)
        {
            var isPlain = RowAt(owner, hour + 1) is null;
            if (isPlain && firstPlain >= 0)
            {
                values[hour] = values[firstPlain];
                continue;
            }

            var value = build(this[owner, hour]);
            var isAsBefore = hour > 0 && EqualityComparer<T>.Default.Equals(value, values[hour - 1]);
            values[hour] = isAsBefore ? values[hour - 1] : value;
            firstPlain = isPlain ? hour : firstPlain;
        }

        return values;
    }

    /// <inheritdoc cref="DayTables.Required"/>
    public double? Required(HourCells cells, Column column) => _input.Required(cells, _table.Spec, column);

    private Row? RowAt(int owner, int slot) => _rows[owner]?[slot] is > 0 and var place ? _table.Rows[place - 1] : null;
}
