namespace Edac.Formats;

/// <summary>Takes a result row's cells in the order of its columns, for a CSV file or a workbook.</summary>
internal interface IRowOutput
{
    IRowOutput Text(string? text);

    IRowOutput Whole(int? number);

    IRowOutput Flag(bool isSet);

    /// <exception cref="NotFiniteNumberException">No NaN may reach a result.</exception>
    IRowOutput Number(double number, int decimals = CsvOutput.UsualDecimals);

    /// <summary>Blank for null, and for an infinite limit.</summary>
    IRowOutput Number(double? number, int decimals = CsvOutput.UsualDecimals);
}
