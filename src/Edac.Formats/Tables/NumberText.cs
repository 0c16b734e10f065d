using System.Globalization;

namespace Edac.Formats;

/// <summary>A number as a spreadsheet shows it, read both with a decimal point and with a decimal comma.</summary>
/// <param name="WithPoint">Null where the text is no number under that convention.</param>
internal readonly record struct NumberText(double? WithPoint, double? WithComma)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private const int ExactDigits = 15;

    private static readonly string[] CurrencySigns = ["CA$", "US$", "C$", "CAD", "USD", "$"];

    /// <summary>Such as 1,234.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    public static double? ParsePlain(ReadOnlySpan<char> text) => ParseShort(text)
        ?? (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null);

    /// <param name="unit">May follow the number. A share may be given in per cent.</param>
    public static NumberText Parse(string text, string? unit)
    {
        var rest = text.Replace('\u2212', '-').Replace('\u2013', '-').AsSpan();
        var divisor = unit == Column.Share && Strip(ref rest, "%") ? 100 : 1;
        if (unit is not null && rest.Length > unit.Length && rest.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
            && unit != "$")
        {
            rest = rest[..^unit.Length].Trim();
        }

        var isMoney = StripCurrency(ref rest);
        if (isMoney && rest is "-")
        {
            return new(0, 0);
        }

        var sign = StripSign(ref rest);
        if (!isMoney && StripCurrency(ref rest) && sign == 1)
        {
            sign = StripSign(ref rest);
        }

        return new(sign * Unsigned(rest, '.', ',') / divisor, sign * Unsigned(rest, ',', '.') / divisor);
    }

    /// <summary>So few digits and their scale are both exact, so one division rounds as the parser would.</summary>
    private static double? ParseShort(ReadOnlySpan<char> text)
    {
        var (sign, digits, scale) = (text is ['-', ..] ? -1.0 : 1.0, 0L, 0L);
        if (text[(sign < 0 ? 1 : 0)..] is not ([>= '0' and <= '9', ..] and { Length: <= ExactDigits } unsigned))
        {
            return null;
        }

        foreach (var character in unsigned)
        {
            if (char.IsAsciiDigit(character))
            {
                (digits, scale) = ((10 * digits) + (character - '0'), 10 * scale);
            }
            else if (character == '.' && scale == 0)
            {
                scale = 1;
            }
            else
            {
                return null;
            }
        }

        return sign * digits / Math.Max(1, scale);
    }

    private static int StripSign(ref ReadOnlySpan<char> text)
    {
        if (text is ['(', .. var inside, ')'])
        {
            text = inside.Trim();
            return -1;
        }

        if (text is ['+', .. var positive])
        {
            text = positive.Trim();
            return 1;
        }

        return Strip(ref text, "-") ? -1 : 1;
    }

    private static bool StripCurrency(ref ReadOnlySpan<char> text)
    {
        foreach (var sign in CurrencySigns)
        {
            if (Strip(ref text, sign))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes a mark off either end.</summary>
    private static bool Strip(ref ReadOnlySpan<char> text, string mark)
    {
        var rest = text.StartsWith(mark) ? text[mark.Length..] : text.EndsWith(mark) ? text[..^mark.Length] : text;
        var wasThere = rest.Length < text.Length;
        text = rest.Trim();
        return wasThere;
    }

    private static double? Unsigned(ReadOnlySpan<char> text, char decimalMark, char groupMark)
    {
        var end = text.IndexOfAny(decimalMark, 'e', 'E') is >= 0 and var found ? found : text.Length;
        var tail = text[end..].ToString();
        return Ungroup(text[..end].ToString(), groupMark) is { } whole && !tail.Contains(groupMark)
            ? ParsePlain(whole + tail.Replace(decimalMark, '.'))
            : null;
    }

    /// <summary>The digits, if any separators stand between thousands.</summary>
    private static string? Ungroup(string whole, char groupMark)
    {
        var groups = whole.Split(groupMark, ' ', '\u00A0', '\u202F', '\u2009', '\'', '\u2019');
        var isGrouped = groups.Length == 1
            || (groups[0] is [not '0', ..] and { Length: <= 3 } && groups.Skip(1).All(group => group.Length == 3));
        var digits = string.Concat(groups);
        return isGrouped && digits.All(char.IsAsciiDigit) ? digits : null;
    }
}
