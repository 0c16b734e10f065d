namespace Edac.Formats.Networks;

/// <summary>
/// A line of a RAW file or a row of a MATPOWER table, whose fields are checked as they are asked for.
/// </summary>
internal abstract class CaseRecord(CaseSource source, int line)
{
    public int Line => line;

    public UnreadableFileException Error(string? field, string cause) => source.Error(line, cause, field);

    /// <summary>May be infinite.</summary>
    /// <param name="fallback">For a field that is left out; with none, it is required.</param>
    public double Limit(int index, string field, double? fallback = null) => (Value(index, field) ?? fallback) switch
    {
        null => throw Error(field, "the value is missing"),
        double.NaN => throw Error(field, "NaN is not a usable value"),
        { } value => Math.Abs(value) > CaseSource.LargestValue ? value * double.PositiveInfinity : value,
    };

    public double Number(int index, string field, double? fallback = null) =>
        Limit(index, field, fallback) is var value && double.IsFinite(value)
            ? value
            : throw Error(field, "the value is too large");

    public double Amount(int index, string field, double? fallback = null) =>
        Number(index, field, fallback) is var value && value >= 0 ? value : throw Error(field, $"{value} is negative");

    public int Whole(int index, string field, int least, int most, int? fallback = null) =>
        Limit(index, field, fallback) is var value && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Error(
                field, $"{value} is not a whole number from {least}{(most < int.MaxValue ? $" to {most}" : "")}");

    /// <summary>Infinite for 0, which is no limit.</summary>
    public (double NormalMva, double EmergencyMva) Ratings(int firstIndex)
    {
        var (a, b, c) = (Rating(0, "rating A"), Rating(1, "rating B"), Rating(2, "rating C"));
        return (a == 0 ? double.PositiveInfinity : a, Math.Max(b, c) == 0 ? double.PositiveInfinity : Math.Max(b, c));

        double Rating(int offset, string field) => Limit(firstIndex + offset, field, 0) is var mva && mva >= 0
            ? mva
            : throw Error(field, $"{mva} is negative");
    }

    /// <summary>Null where the field is left out.</summary>
    protected abstract double? Value(int index, string field);
}
