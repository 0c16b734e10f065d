namespace Edac.Formats;

/// <summary>
/// A table's typed rows. A cell that was refused is NaN, which fails every comparison, so the rules that would use it
/// stay silent and one mistake gives one error. A row whose key was refused is left out.
/// </summary>
/// <param name="origin">Of the last file that gives any of it.</param>
internal sealed class Table(TableSpec spec, Origin origin)
{
    private readonly HashSet<string> _ownersInDoubt = [];

    public TableSpec Spec { get; } = spec;

    public Origin Origin { get; } = origin;

    public List<Row> Rows { get; init; } = [];

    public bool IsUnreadable { get; init; }

    /// <summary>Whether every row of its files is in <see cref="Rows"/>.</summary>
    public bool IsWhole => !IsUnreadable && _ownersInDoubt.Count == 0;

    /// <summary>Whether no row that may have been this owner's was left out.</summary>
    public bool IsWholeFor(string owner) =>
        !IsUnreadable && !_ownersInDoubt.Contains(owner) && !_ownersInDoubt.Contains("");

    /// <param name="owner">Null where the row could have been anyone's.</param>
    public void Doubt(string? owner) => _ownersInDoubt.Add(owner ?? "");
}
