namespace Edac.Audit.Verify;

internal enum Unit
{
    Mw,
    Mwh,
    Mvar,
    Minutes,
    Hours,
    Dollars,
    Price,
    Percent,
    Plain,
}

/// <summary>A value from the results, with the words that a finding calls it by.</summary>
internal readonly record struct Figure(string Name, double Value, Unit Unit = Unit.Mw)
{
    public string Format(double value) => Unit switch
    {
        Unit.Mw => $"{value:0.####} MW",
        Unit.Mwh => $"{value:0.####} MWh",
        Unit.Mvar => $"{value:0.####} MVAr",
        Unit.Minutes => $"{value:0.####} min",
        Unit.Hours => $"{value:0.####} h",
        Unit.Dollars => $"{value:$#,0.00;-$#,0.00}",
        Unit.Price => $"{value:$0.####;-$0.####}/MWh",
        Unit.Percent => $"{value:0.####}%",
        _ => $"{value:0.######}",
    };
}
