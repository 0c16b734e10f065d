namespace Edac.Formats;

internal enum ColumnType
{
    Id,
    Label,
    Number,
    WholeNumber,
    Hour,
    Flag,
    Keyword,
    Date,
}

/// <summary>A set of ids. Those from generators to links are among the resources too, in this order.</summary>
internal enum IdKind
{
    Bus,
    Branch,
    Interface,
    Contingency,
    Region,
    Zone,
    Limit,
    Generator,
    Load,
    Transaction,
    Storage,
    Link,
    Resource,
}

/// <summary>A column of a table, or a key of <c>day.json</c>. Columns are told apart by reference.</summary>
internal sealed record Column(string Name, ColumnType Type, string Meaning)
{
    public const string Share = "share";

    public string? Unit { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>What a blank stands for: infinite is no limit, a flag is 0 or 1, and a keyword its index.</summary>
    public double? Default { get; init; }

    /// <summary>What a blank stands for, where that is not a constant.</summary>
    public string? DefaultText { get; init; }

    public ValueRange Range { get; init; } = ValueRange.Any;

    public IReadOnlyList<string> Keywords { get; init; } = [];

    public IdKind? Defines { get; init; }

    public IdKind? RefersTo { get; init; }

    public bool IsText => Type is ColumnType.Id or ColumnType.Label;

    public bool IsNumeric => Type is ColumnType.Number or ColumnType.WholeNumber;

    /// <summary>What a blank stands for, in words; null where it stands for nothing.</summary>
    public string? BlankText => DefaultText ?? Default switch
    {
        null => null,
        double.PositiveInfinity or double.NegativeInfinity => "no limit",
        var flag when Type == ColumnType.Flag => flag == 1 ? "true" : "false",
        var index when Type == ColumnType.Keyword => $"`{Keywords[(int)index]}`",
        var number => $"{number}",
    };

    public static Column Hour { get; } = new("hour", ColumnType.Hour, "Hour-ending, from 1, or a range such as `2-3`")
    {
        DefaultText = "all hours",
        Range = new(1, DayKeys.MostHours),
    };

    public static Column Label(string name, string meaning) => new(name, ColumnType.Label, meaning);

    public static Column Id(string name, string meaning) => new(name, ColumnType.Id, meaning);

    public static Column NewId(string name, IdKind kind, string meaning) =>
        Id(name, meaning) with { Defines = kind, IsRequired = true };

    public static Column Reference(string name, IdKind kind, string meaning) =>
        Id(name, meaning) with { RefersTo = kind };

    public static Column Number(string name, string? unit, string meaning) =>
        new(name, ColumnType.Number, meaning) { Unit = unit };

    /// <summary>A number that is not negative.</summary>
    public static Column Amount(string name, string? unit, string meaning) =>
        Number(name, unit, meaning).In(ValueRange.NotNegative);

    /// <summary>An amount that is no limit where it is blank.</summary>
    public static Column Limit(string name, string unit, string meaning) =>
        Amount(name, unit, meaning).Or(double.PositiveInfinity);

    public static Column Count(string name, string? unit, string meaning) =>
        new(name, ColumnType.WholeNumber, meaning) { Unit = unit, Range = ValueRange.NotNegative };

    /// <summary>A time that may end in a part of an hour.</summary>
    public static Column Elapsed(string name, string meaning) => Amount(name, "h", meaning);

    public static Column Flag(string name, string meaning) => new(name, ColumnType.Flag, meaning);

    /// <param name="keywords">In the order of the enumeration that they stand for.</param>
    public static Column Keyword(string name, string meaning, params string[] keywords) =>
        new(name, ColumnType.Keyword, meaning) { Keywords = keywords };

    public Column Required() => this with { IsRequired = true };

    public Column In(ValueRange range) => this with { Range = range };

    public Column Or(double blank) => this with { Default = blank };

    public Column Or(bool blank) => this with { Default = blank ? 1 : 0 };

    public Column Or(string blank) => this with { DefaultText = blank };
}
