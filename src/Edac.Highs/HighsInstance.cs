using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Edac.Highs;

/// <summary>One native solver with one model in it. It must be created, run and disposed on the same thread.</summary>
internal sealed unsafe class HighsInstance : IDisposable
{
    private const int RowWise = 2;
    private const int Minimise = 1;
    private const int Feasible = 2;

    private readonly HighsHandle _highs = NativeMethods.Create();
    private readonly LinearModel _model;
    private Deadline _deadline = Deadline.Never;
    private MipWatch? _watch;

    public HighsInstance(LinearModel model, bool keepIntegers)
    {
        _model = model;
        Set("output_flag", false);
        Set("threads", 1);
        var integrality = keepIntegers ? new int[model.ColumnCount] : null;
        model.IntegerColumns.ForEach(column => integrality?[column] = 1);
        Check("take the model", NativeMethods.PassMip(
            _highs,
            model.ColumnCount,
            model.RowCount,
            model.EntryColumns.Count,
            RowWise,
            Minimise,
            model.CostOffset,
            CollectionsMarshal.AsSpan(model.Costs),
            CollectionsMarshal.AsSpan(model.ColumnLower),
            CollectionsMarshal.AsSpan(model.ColumnUpper),
            CollectionsMarshal.AsSpan(model.RowLower),
            CollectionsMarshal.AsSpan(model.RowUpper),
            CollectionsMarshal.AsSpan(model.RowStarts),
            CollectionsMarshal.AsSpan(model.EntryColumns),
            CollectionsMarshal.AsSpan(model.EntryValues),
            integrality));
    }

    public int Iterations => IntInfo("simplex_iteration_count");

    public void Set(string name, object value) => Check($"set {name}", value switch
    {
        bool flag => NativeMethods.SetBoolOption(_highs, name, flag ? 1 : 0),
        int whole => NativeMethods.SetIntOption(_highs, name, whole),
        double real => NativeMethods.SetDoubleOption(_highs, name, real),
        _ => NativeMethods.SetStringOption(_highs, name, (string)value),
    });

    public bool TryStartFrom(Vertex start) => NativeMethods.SetBasis(_highs, start.ColumnStatus, start.RowStatus) >= 0;

    public void StartFrom(double[] columnValues) =>
        Check("take the start", NativeMethods.SetSolution(_highs, columnValues, null, null, null));

    public ModelStatus Run(Deadline deadline, MipWatch? watch = null)
    {
        (_deadline, _watch) = (deadline, watch);
        Set("time_limit", deadline.RemainingS);
        using var self = new GCHandle<HighsInstance>(this);
        Check(
            "set the callback", NativeMethods.SetCallback(_highs, &OnCallback, GCHandle<HighsInstance>.ToIntPtr(self)));
        var solutions = watch is { HasCutoff: true } ? CallbackKind.MipSolution : CallbackKind.MipImprovingSolution;
        CallbackKind[] kinds = watch is null
            ? [CallbackKind.SimplexInterrupt, CallbackKind.IpmInterrupt]
            : [CallbackKind.MipInterrupt, solutions];
        Array.ForEach(kinds, kind => Check("start the callback", NativeMethods.StartCallback(_highs, kind)));
        return NativeMethods.Run(_highs) < 0 ? ModelStatus.NotSet : NativeMethods.GetModelStatus(_highs);
    }

    /// <returns>Null where HiGHS holds no feasible primal and dual solution.</returns>
    public Vertex? ReadLp()
    {
        if (IntInfo("primal_solution_status") != Feasible || IntInfo("dual_solution_status") != Feasible)
        {
            return null;
        }

        var (columns, rows) = (_model.ColumnCount, _model.RowCount);
        var vertex = new Vertex(new int[columns], new int[rows], new double[columns], new double[rows]);
        Check("give the solution", NativeMethods.GetSolution(_highs, vertex.ColumnValues, null, null, vertex.RowDuals));
        Check("give the basis", NativeMethods.GetBasis(_highs, vertex.ColumnStatus, vertex.RowStatus));
        return vertex;
    }

    public MipSolution ReadMip()
    {
        var bound = DoubleInfo("mip_dual_bound");
        if (IntInfo("primal_solution_status") != Feasible)
        {
            return new MipSolution(double.PositiveInfinity, bound, null, Iterations);
        }

        var values = new double[_model.ColumnCount];
        Check("give the solution", NativeMethods.GetSolution(_highs, values, null, null, null));
        return new MipSolution(DoubleInfo("objective_function_value"), bound, values, Iterations);
    }

    public void Write(string path, Func<long, string> nameOf)
    {
        for (var column = 0; column < _model.ColumnCount; column++)
        {
            Check("name a column", NativeMethods.PassColumnName(_highs, column, nameOf(_model.ColumnKeys[column])));
        }

        for (var row = 0; row < _model.RowCount; row++)
        {
            Check("name a row", NativeMethods.PassRowName(_highs, row, nameOf(_model.RowKeys[row])));
        }

        Check($"write {path}", NativeMethods.WriteModel(_highs, path));
    }

    public void Dispose() => _highs.Dispose();

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnCallback(CallbackKind kind, IntPtr message, IntPtr data, int* interrupt, IntPtr self) =>
        GCHandle<HighsInstance>.FromIntPtr(self).Target.Answer(kind, data, interrupt);

    private static T Item<T>(IntPtr data, string name)
        where T : unmanaged => *(T*)NativeMethods.GetCallbackItem(data, name);

    private static void Check(string action, int status)
    {
        if (status < 0)
        {
            throw new SolverException($"HiGHS could not {action}.");
        }
    }

    private void Answer(CallbackKind kind, IntPtr data, int* interrupt)
    {
        if (kind is CallbackKind.MipSolution or CallbackKind.MipImprovingSolution)
        {
            var values =
                new ReadOnlySpan<double>(NativeMethods.GetCallbackItem(data, "mip_solution"), _model.ColumnCount);
            _watch!.Offer(Item<double>(data, "objective_function_value"), values.ToArray());
            return;
        }

        var stop = kind == CallbackKind.MipInterrupt && _watch!.ShouldStop(new MipProgress(
            Item<double>(data, "mip_primal_bound"),
            Item<double>(data, "mip_dual_bound"),
            Item<long>(data, "mip_node_count"),
            Item<long>(data, "mip_total_lp_iterations")));

        // HiGHS reads the flag after every call, so it is written on every call.
        *interrupt = stop || _deadline.HasPassed ? 1 : 0;
    }

    private int IntInfo(string name)
    {
        Check($"give {name}", NativeMethods.GetIntInfo(_highs, name, out var value));
        return value;
    }

    private double DoubleInfo(string name)
    {
        Check($"give {name}", NativeMethods.GetDoubleInfo(_highs, name, out var value));
        return value;
    }
}
