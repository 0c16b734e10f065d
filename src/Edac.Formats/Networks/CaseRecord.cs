namespace Edac.Formats.Networks;

/// <summary>
/// A line of a RAW file or a row of a MATPOWER table, whose fields are checked as they are asked for.
/// </summary>
internal abstract class CaseRecord(CaseSource source, int line)
{
    public int Line => line;

    public UnreadableFileException Error(string cause) => source.Error(line, cause);

    public UnreadableFileException Error(int index, string field, string cause) =>
        source.Error(line, cause, NameOf(index) ?? field);

    /// <summary>May be infinite.</summary>
    /// <param name="fallback">For a field that is left out; with none, it is required.</param>
    public double Limit(int index, string field, double? fallback = null) => (Value(index, field) ?? fallback) switch
    {
        null => throw Error(index, field, "the value is missing"),
        double.NaN => throw Error(index, field, "NaN is not a usable value"),
        { } value => Math.Abs(value) > CaseSource.LargestValue ? value * double.PositiveInfinity : value,
    };

    /// <summary>As <see cref="Limit"/>, where converters write NaN for a limit that they do not know.</summary>
    public double LimitOr(int index, string field, double none)
    {
        if (Value(index, field) is not double.NaN)
        {
            return Limit(index, field, none);
        }

        source.Note("limits that are NaN are taken as none", line, field);
        return none;
    }

    public double Number(int index, string field, double? fallback = null) =>
        Limit(index, field, fallback) is var value && double.IsFinite(value)
            ? value
            : throw Error(index, field, "the value is too large");

    public double Amount(int index, string field, double? fallback = null) =>
        Number(index, field, fallback) is var value && value >= 0
            ? value
            : throw Error(index, field, $"{value} is negative");

    public int Whole(int index, string field, int least, int most, int? fallback = null) =>
        Limit(index, field, fallback) is var value && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Error(
                index,
                field,
                $"{value} is not a whole number from {least}{(most < int.MaxValue ? $" to {most}" : "")}");

    /// <summary>A choice that counts from 1, where some programs write 0 for one that they never set.</summary>
    public int Code(int index, string field, int most, int? fallback = 1)
    {
        if (Value(index, field) is not 0)
        {
            return Whole(index, field, 1, most, fallback);
        }

        source.Note($"{field} is 0, and is taken as 1, on lines", line, $"{line}");
        return 1;
    }

    /// <summary>Null for 0, which some programs write where they have none.</summary>
    public string? Area(int index, string field, double fallback) =>
        Value(index, field) is var given && (given ?? fallback) is var area && area != 0 && double.IsFinite(area)
            ? $"{area}"
            : null;

    /// <summary>Infinite for 0, which is no limit.</summary>
    public (double NormalMva, double EmergencyMva) Ratings(int firstIndex)
    {
        var (a, b, c) = (Rating(0, "rating A"), Rating(1, "rating B"), Rating(2, "rating C"));
        return (a == 0 ? double.PositiveInfinity : a, Math.Max(b, c) == 0 ? double.PositiveInfinity : Math.Max(b, c));

        double Rating(int offset, string field)
        {
            var mva = LimitOr(firstIndex + offset, field, 0);
            if (mva < 0)
            {
                source.Note("negative ratings are taken as no limit, on lines", line, $"{line}");
            }

            return Math.Max(0, mva);
        }
    }

    /// <summary>The file's own name for a field, where it has one.</summary>
    protected virtual string? NameOf(int index) => null;

    /// <summary>Null where the field is left out.</summary>
    protected abstract double? Value(int index, string field);
}
