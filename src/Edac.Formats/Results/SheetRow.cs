namespace Edac.Formats;

/// <summary>One row of a sheet, with the figures that its CSV file shows.</summary>
internal sealed class SheetRow(int width) : IRowOutput
{
    private int _column;

    public ResultValue[] Values { get; } = new ResultValue[width];

    public IRowOutput Text(string? text) => Add(new(text, null));

    public IRowOutput Whole(int? number) => Add(new(null, number));

    public IRowOutput Flag(bool isSet) => Whole(isSet ? 1 : 0);

    public IRowOutput Number(double number, int decimals) =>
        Add(new(null, double.Parse(DecimalText.Of(number, decimals))));

    public IRowOutput Number(double? number, int decimals) =>
        number is { } given && !double.IsInfinity(given) ? Number(given, decimals) : Add(default);

    private SheetRow Add(ResultValue value)
    {
        Values[_column++] = value;
        return this;
    }
}
