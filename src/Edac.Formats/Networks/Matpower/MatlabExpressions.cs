namespace Edac.Formats.Networks.Matpower;

/// <summary>
/// Evaluates the arithmetic that case files use: tables, parts of tables, + − * / ^ and a few functions.
/// </summary>
internal sealed class MatlabExpressions(MatlabText text, IReadOnlyDictionary<string, MatlabValue> variables)
{
    private const int DeepestNesting = 50;
    private const int LargestPart = 10_000_000;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
    };

    private static readonly Dictionary<string, double> Constants = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Inf"] = double.PositiveInfinity,
        ["NaN"] = double.NaN,
        ["pi"] = Math.PI,
        ["true"] = 1,
        ["false"] = 0,
    };

    private int _depth;

    /// <param name="isInBrackets">There a blank parts values: <c>[1 -2]</c> is two, and <c>[1 - 2]</c> is one.</param>
    public MatlabValue Evaluate(bool isInBrackets = false)
    {
        var sum = Product(isInBrackets);
        while (text.Next is ('+' or '-') and var sign
            && !(isInBrackets && char.IsWhiteSpace(text.Peek(-1)) && !char.IsWhiteSpace(text.Peek(1))))
        {
            text.Advance();
            sum = sum.Combine(Product(isInBrackets), (x, y) => sign == '+' ? x + y : x - y) ?? throw text.Unexpected();
        }

        return sum;
    }

    /// <summary>Reads <c>(rows, columns)</c>, and gives them from 0.</summary>
    public (int[] Rows, int[] Columns) Subscripts(MatlabValue table)
    {
        text.Expect('(');
        var rows = Subscript(table.Rows.Length);
        text.Expect(',');
        var columns = Subscript(table.Width);
        text.Expect(')');
        return (long)rows.Length * columns.Length <= LargestPart ? (rows, columns) : throw text.Unexpected();
    }

    private int[] Subscript(int size)
    {
        text.SkipBlanks();
        if (text.TryTake(':'))
        {
            return [.. Enumerable.Range(0, size)];
        }

        var first = Indices();
        return !text.TryTake(':') ? first
            : (first, Indices()) is ([var from], [var to]) ? [.. Enumerable.Range(from, Math.Max(0, to - from + 1))]
            : throw text.Unexpected();

        int[] Indices() =>
        [
            .. Evaluate().Numbers.Select(index => double.IsInteger(index) && index >= 1 && index <= size
                ? (int)index - 1
                : throw text.Error($"the index {index} is not from 1 to {size}")),
        ];
    }

    private MatlabValue Product(bool isInBrackets)
    {
        var product = Signed(isInBrackets);
        while (TakeOperator('*', '/') is var (symbol, isElementwise))
        {
            var factor = Signed(isInBrackets);
            var isMatrixAlgebra = !isElementwise && !factor.IsScalar && (symbol == '/' || !product.IsScalar);
            product = (isMatrixAlgebra ? null : product.Combine(factor, (x, y) => symbol == '*' ? x * y : x / y))
                ?? throw text.Unexpected();
        }

        return product;
    }

    private MatlabValue Signed(bool isInBrackets)
    {
        var sign = TakeSigns();
        var value = Primary(isInBrackets);
        while (TakeOperator('^', '^') is var (_, isElementwise))
        {
            var (exponentSign, exponent) = (TakeSigns(), Primary(isInBrackets));
            var isMatrixAlgebra = !isElementwise && !(value.IsScalar && exponent.IsScalar);
            value = (isMatrixAlgebra ? null : value.Combine(exponent, (x, y) => Math.Pow(x, exponentSign * y)))
                ?? throw text.Unexpected();
        }

        return sign < 0 ? value.Map(number => -number) : value;
    }

    private int TakeSigns()
    {
        var sign = 1;
        for (text.SkipBlanks(); text.Next is '+' or '-'; text.SkipBlanks())
        {
            sign *= text.Next == '-' ? -1 : 1;
            text.Advance();
        }

        return sign;
    }

    private (char Symbol, bool IsElementwise)? TakeOperator(char one, char other)
    {
        text.SkipBlanks();
        var symbol = text.Peek(text.Next == '.' ? 1 : 0);
        if (symbol != one && symbol != other)
        {
            return null;
        }

        var isElementwise = text.TryTake('.');
        text.Advance();
        return (symbol, isElementwise);
    }

    private MatlabValue Primary(bool isInBrackets)
    {
        if (++_depth > DeepestNesting)
        {
            throw text.Error($"brackets are nested more than {DeepestNesting} deep");
        }

        var value = text.Next switch
        {
            '(' => Parenthesised(),
            '[' => Table(']'),
            '{' => Table('}'),
            '\'' or '"' => new MatlabValue([], [], text.TakeString()),
            (>= '0' and <= '9') or '.' => MatlabValue.Of(text.TakeNumber(), text.Line),
            _ => Named(isInBrackets),
        };
        _depth--;
        return value;
    }

    private MatlabValue Parenthesised()
    {
        text.Expect('(');
        var value = Evaluate();
        text.Expect(')');
        return value;
    }

    private MatlabValue Named(bool isInBrackets)
    {
        var name = text.TakeName();
        if (!isInBrackets)
        {
            text.SkipBlanks();
        }

        if (variables.TryGetValue(name, out var value))
        {
            return text.Next == '(' && Subscripts(value) is var (rows, columns) ? value.Part(rows, columns) : value;
        }

        return Functions.TryGetValue(name, out var function) ? Parenthesised().Map(function)
            : Constants.TryGetValue(name, out var constant) ? MatlabValue.Of(constant, text.Line)
            : throw text.Unexpected();
    }

    /// <summary>A cell array holds names and the like, which are read past.</summary>
    private MatlabValue Table(char closing)
    {
        var (rows, lines, row, firstLine) = (new List<double[]>(), new List<int>(), new List<double>(), text.Line);
        text.Advance();
        for (var isClosed = false; !isClosed;)
        {
            text.SkipBlanks();
            if (text.Next == MatlabText.End)
            {
                throw text.Error($"the file ends inside the table that begins on line {firstLine}: it may be cut off");
            }

            if (text.Next is ';' or '\n' || (isClosed = text.Next == closing))
            {
                if (row.Count > 0)
                {
                    rows.Add(rows.Count == 0 || rows[0].Length == row.Count
                        ? [.. row]
                        : throw text.Error(
                            $"this row has {row.Count} values, and line {lines[0]} has {rows[0].Length}"));
                    lines.Add(text.Line);
                    row.Clear();
                }

                text.Advance();
                continue;
            }

            var element = Evaluate(isInBrackets: true);
            if (closing == ']')
            {
                row.Add(element.IsScalar ? element.Rows[0][0] : throw text.Unexpected());
            }

            text.TryTake(',');
        }

        return new MatlabValue([.. rows], [.. lines], closing == ']' ? null : "");
    }
}
