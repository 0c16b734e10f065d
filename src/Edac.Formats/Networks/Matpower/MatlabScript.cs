namespace Edac.Formats.Networks.Matpower;

/// <summary>
/// Runs a case file's statements: assignments, MATPOWER's column names, and <c>if</c> on a number. Anything else is
/// an error, so no conversion of units is ever passed over. Nothing in a file can reach outside this class.
/// </summary>
internal sealed class MatlabScript
{
    /// <summary>What MATPOWER's index functions return, in order.</summary>
    private static readonly Dictionary<string, (string Name, int Value)[]> IndexFunctions = new()
    {
        ["idx_bus"] =
        [
            .. From(1, "PQ PV REF NONE"),
            .. From(1, "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN"),
        ],
        ["idx_brch"] =
        [
            .. From(1, "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS"),
            .. From(14, "PF QF PT QT MU_SF MU_ST"), .. From(12, "ANGMIN ANGMAX"), .. From(20, "MU_ANGMIN MU_ANGMAX"),
        ],
        ["idx_gen"] =
        [
            .. From(1, "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN"),
            .. From(22, "MU_PMAX MU_PMIN MU_QMAX MU_QMIN"),
            .. From(11, "PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
        ],
        ["idx_cost"] = [.. From(1, "PW_LINEAR POLYNOMIAL"), .. From(1, "MODEL STARTUP SHUTDOWN NCOST COST")],
    };

    private readonly Dictionary<string, MatlabValue> _variables = [];
    private readonly MatlabText _text;
    private readonly MatlabExpressions _expressions;
    private string? _result;
    private int _openBlocks;

    public MatlabScript(string text, CaseSource source)
    {
        _text = new MatlabText(text, source);
        _expressions = new MatlabExpressions(_text, _variables);
        while (FindStatement() && RunStatement())
        {
            _text.SkipBlanks();
            if (_text.Next is not (';' or ',' or '\n' or MatlabText.End))
            {
                throw _text.Unexpected();
            }
        }
    }

    public int LastLine => _text.Line;

    /// <summary>A field of the structure that the file returns.</summary>
    public MatlabValue? Field(string name) => _variables.GetValueOrDefault($"{_result ?? "mpc"}.{name}");

    /// <summary>Those that hold anything. A structure within it goes by its own name.</summary>
    public IEnumerable<(int Line, string Name)> Fields() => _variables
        .Where(variable => variable.Key.StartsWith($"{_result ?? "mpc"}.", StringComparison.Ordinal))
        .Where(variable => variable.Value is { Width: > 0 } or { Text: not null })
        .Select(variable => (variable.Value.Lines.FirstOrDefault(LastLine), Name: variable.Key.Split('.')[1]))
        .DistinctBy(field => field.Name);

    private static IEnumerable<(string, int)> From(int first, string names) =>
        names.Split(' ').Select((name, index) => (name, first + index));

    private bool FindStatement()
    {
        do
        {
            _text.SkipBlanks();
        }
        while (_text.TryTake(';') || _text.TryTake(',') || _text.TryTake('\n'));
        return _text.Next != MatlabText.End || (_openBlocks > 0 ? throw _text.Unexpected() : false);
    }

    /// <summary>False where the function returns.</summary>
    private bool RunStatement()
    {
        switch (_text.Next == '[' ? "[" : _text.TakeName())
        {
            case "return":
                return false;
            case "function" when _result is null:
                ReadHeading();
                break;
            case "[":
                NameColumns();
                break;
            case "define_constants":
                Define(IndexFunctions.Values.SelectMany(names => names));
                break;
            case "if":
                var condition = _expressions.Evaluate();
                _openBlocks++;
                SkipBlockUnless(condition.IsScalar ? condition.Rows[0][0] != 0 : throw _text.Unexpected());
                break;
            case "end" or "endif" or "endfunction":
                _openBlocks = Math.Max(0, _openBlocks - 1);
                break;
            case var name:
                Assign(name);
                break;
        }

        return true;
    }

    private void ReadHeading()
    {
        _text.SkipBlanks();
        var isBracketed = _text.TryTake('[');
        _result = _text.TakeName();
        _text.SkipBlanks();
        if (isBracketed && !_text.TryTake(']'))
        {
            throw _text.Error("this is a version 1 case; convert it with MATPOWER's loadcase and savecase");
        }

        _text.SkipRestOfLine();
    }

    private void NameColumns()
    {
        var names = new List<string>();
        _text.Advance();
        while (!_text.TryTake(']'))
        {
            names.Add(_text.TakeName());
            _text.SkipBlanks();
            _text.TryTake(',');
        }

        _text.Expect('=');
        var values = IndexFunctions.GetValueOrDefault(_text.TakeName()) ?? throw _text.Unexpected();
        Define(names.Zip(values, (name, column) => (name, column.Value)));
    }

    private void Define(IEnumerable<(string Name, int Value)> constants)
    {
        foreach (var (name, value) in constants)
        {
            _variables[name] = MatlabValue.Of(value, _text.Line);
        }
    }

    private void SkipBlockUnless(bool isTrue)
    {
        for (var outside = _openBlocks - 1; !isTrue && _openBlocks > outside;)
        {
            _text.SkipRestOfLine();
            FindStatement();
            _openBlocks += (char.IsAsciiLetter(_text.Next) ? _text.TakeName() : "") switch
            {
                "end" or "endif" => -1,
                "if" or "else" or "elseif" or "for" or "while" or "switch" or "try" => throw _text.Unexpected(),
                _ => 0,
            };
        }
    }

    private void Assign(string name)
    {
        _text.SkipBlanks();
        var table = _text.Next == '(' ? _variables.GetValueOrDefault(name) ?? throw _text.Unexpected() : null;
        var (rows, columns) = table is null ? ([], []) : _expressions.Subscripts(table);
        _text.Expect('=');
        var value = _expressions.Evaluate();
        _variables[name] = table is null ? value : table.WithPart(rows, columns, value) ?? throw _text.Unexpected();
    }
}
