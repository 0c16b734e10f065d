namespace Edac.Audit.Compare;

internal enum DifferenceKind
{
    MissingFile,
    MissingColumn,
    MissingRow,
    ExtraRow,
    Value,
}

/// <param name="Row">Such as <c>hour 3, resource G1</c>.</param>
/// <param name="Change">Actual less expected, where both are numbers.</param>
internal sealed record Difference(
    DifferenceKind Kind,
    string File,
    string? Row = null,
    string? Column = null,
    string? Expected = null,
    string? Actual = null,
    double? Change = null);
