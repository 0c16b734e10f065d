namespace Edac.Formats;

/// <summary>A number with no exponent, no trailing zeros and no minus on zero. A format string is far slower.</summary>
internal static class DecimalText
{
    public const int MostDigits = 24;

    private const double LargestScaled = 1e17;

    private static readonly double[] Scales = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];

    public static string Of(double number, int decimals) => new(Of(number, decimals, stackalloc char[MostDigits]));

    /// <param name="text">Room for <see cref="MostDigits"/>, which the result may use.</param>
    public static ReadOnlySpan<char> Of(double number, int decimals, Span<char> text)
    {
        if (!double.IsFinite(number))
        {
            throw new NotFiniteNumberException($"A result is {number}, which no result file can hold.", number);
        }

        var scaled = Math.Round(Math.Abs(number) * Scales[decimals], MidpointRounding.AwayFromZero);
        if (scaled is 0 or > LargestScaled)
        {
            return scaled == 0 ? "0" : number.ToString("F0");
        }

        var digits = (long)scaled;
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        var start = text.Length;
        for (var place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                text[--start] = '.';
            }

            text[--start] = (char)('0' + (digits % 10));
        }

        if (number < 0)
        {
            text[--start] = '-';
        }

        return text[start..];
    }
}
