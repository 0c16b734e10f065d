using System.Collections.Concurrent;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Edac.Grid.Dc;
using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>
/// How flows answer the contingencies of one topology. No matrix of factors is kept: the shift factors of a facility,
/// one sparse solution, give its response to every outage. A slot is one lost branch of one outage. Thread-safe.
/// </summary>
internal sealed class OutageFactors
{
    /// <summary>Below this, I − P has lost too many digits to cancellation.</summary>
    private const double SmallestPivot = 1e-6;

    private readonly DcNetwork _dc;
    private readonly int[] _outageOfContingency;
    private readonly int[] _slotFrom;
    private readonly int[] _slotTo;
    private readonly ILookup<int, int> _slotsOfBranch;
    private readonly int[] _refactoredOutages;
    private readonly ConcurrentDictionary<((int, double) Term, int Contingency), (int, double)[]> _keptTerms = [];

    /// <param name="lostByContingency">Empty for a contingency that opens no branch.</param>
    public OutageFactors(Network network, DcNetwork dc, int[][] lostByContingency)
    {
        _dc = dc;
        int[] assessed =
            [.. Enumerable.Range(0, lostByContingency.Length).Where(at => lostByContingency[at].Length > 0)];
        SlotBranch = [.. assessed.SelectMany(contingency => lostByContingency[contingency])];
        SlotOutage =
            [.. assessed.SelectMany((contingency, outage) => lostByContingency[contingency].Select(_ => outage))];
        FirstSlot = new int[assessed.Length + 1];
        _outageOfContingency = Array.ConvertAll(lostByContingency, _ => -1);
        for (var outage = 0; outage < assessed.Length; outage++)
        {
            FirstSlot[outage + 1] = FirstSlot[outage] + lostByContingency[assessed[outage]].Length;
            _outageOfContingency[assessed[outage]] = outage;
        }

        _slotFrom = Array.ConvertAll(SlotBranch, branch => dc.Graph.From[branch]);
        _slotTo = Array.ConvertAll(SlotBranch, branch => dc.Graph.To[branch]);
        _slotsOfBranch = Enumerable.Range(0, SlotBranch.Length).ToLookup(slot => SlotBranch[slot]);
        var rows = RowsOfIMinusP();
        Outages =
        [
            .. assessed.Select((contingency, outage) =>
                Inverse(rows[FirstSlot[outage]..FirstSlot[outage + 1]]) is { } gains
                    ? new Outage(contingency, lostByContingency[contingency], gains, null)
                    : Refactored(network, contingency, lostByContingency[contingency])),
        ];
        _refactoredOutages = [.. Enumerable.Range(0, Outages.Length).Where(at => Outages[at].Columns is not null)];
    }

    public Outage[] Outages { get; }

    /// <summary>By outage, with one more for the end.</summary>
    public int[] FirstSlot { get; }

    public int[] SlotBranch { get; }

    public int[] SlotOutage { get; }

    public IEnumerable<int> SlotsOf(int branch) => _slotsOfBranch[branch];

    public Workspace NewWorkspace() => new(
        new Vector<double>[_dc.Graph.Pattern.Size],
        new Vector<double>[_dc.Graph.NodeOf.Length],
        new Vector<double>[SlotBranch.Length]);

    /// <summary>Null where the contingency opens no branch.</summary>
    public Outage? OutageOf(int contingency) =>
        _outageOfContingency[contingency] is >= 0 and var at ? Outages[at] : null;

    /// <summary>
    /// A weighted sum of flows after a contingency, as the terms to add to it before the contingency. A branch's are
    /// kept, since a limit that has a row is asked for in every round and hour.
    /// </summary>
    public (int Branch, double Coefficient)[] Terms((int Branch, double Coefficient)[] sum, int contingency) =>
        sum.Length == 0 || OutageOf(contingency) is not { } outage ? []
        : sum.Length == 1 ? _keptTerms.GetOrAdd((sum[0], contingency), _ => Terms(sum, outage))
        : Terms(sum, outage);

    /// <summary>
    /// Leaves in the workspace, for one sum of flows in each lane, its change per transfer of each slot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindResponses(ReadOnlySpan<IReadOnlyList<(int Branch, double Coefficient)>> sums, Workspace workspace)
    {
        var (nodes, factors, responses) = workspace;
        _dc.ShiftFactors(sums, nodes, factors);
        for (var slot = 0; slot < responses.Length; slot++)
        {
            responses[slot] = factors[_slotFrom[slot]] - factors[_slotTo[slot]];
        }

        for (var lane = 0; lane < sums.Length; lane++)
        {
            foreach (var (branch, coefficient) in sums[lane])
            {
                foreach (var slot in _slotsOfBranch[branch])
                {
                    responses.At(slot, lane) -= coefficient;
                }
            }

            foreach (var outage in _refactoredOutages)
            {
                for (var index = 0; Outages[outage].Columns is { } columns && index < columns.Length; index++)
                {
                    responses.At(FirstSlot[outage] + index, lane) = Facilities.Sum(sums[lane], columns[index]);
                }
            }
        }
    }

    /// <summary>Gauss-Jordan elimination; null where a pivot is too small.</summary>
    private static double[]? Inverse(double[][] matrix)
    {
        var size = matrix.Length;
        var rows = matrix.Select((row, index) => (double[])[.. row, .. UnitRow(size, index)]).ToArray();
        for (var column = 0; column < size; column++)
        {
            var best = Enumerable.Range(column, size - column).MaxBy(row => Math.Abs(rows[row][column]));
            var (pivotRow, pivot) = (rows[best], rows[best][column]);
            if (Math.Abs(pivot) < SmallestPivot)
            {
                return null;
            }

            rows[best] = rows[column];
            rows[column] = Array.ConvertAll(pivotRow, value => value / pivot);
            foreach (var row in rows.Where(row => row != rows[column]))
            {
                TensorPrimitives.MultiplyAdd(rows[column], -row[column], row, row);
            }
        }

        return [.. rows.SelectMany(row => row[size..])];
    }

    private static IEnumerable<double> UnitRow(int size, int index) =>
        Enumerable.Range(0, size).Select(column => column == index ? 1.0 : 0.0);

    private static Outage Refactored(Network network, int contingency, int[] lost)
    {
        var remaining =
            network.Branches.Select((branch, at) => lost.Contains(at) ? branch with { InService = false } : branch);
        var outaged = new DcNetwork(network with { Branches = [.. remaining] });
        var columns = Array.ConvertAll(lost, branch =>
        {
            var transfer = new double[network.Buses.Count];
            transfer[network.Branches[branch].FromBus] += 1;
            transfer[network.Branches[branch].ToBus] -= 1;
            var column = outaged.Solve(transfer).Flows;
            column[branch] = -1;
            return column;
        });
        return new Outage(contingency, lost, [.. lost.SelectMany((_, index) => UnitRow(lost.Length, index))], columns);
    }

    /// <param name="sum">Of branches that the outage leaves.</param>
    private (int Branch, double Coefficient)[] Terms((int Branch, double Coefficient)[] sum, Outage outage)
    {
        var factors = outage.Columns is null ? _dc.ShiftFactors([sum])[0] : [];
        var responses = outage.Lost.Select((lost, index) => outage.Columns is { } columns
            ? Facilities.Sum(sum, columns[index])
            : factors[_dc.Graph.From[lost]] - factors[_dc.Graph.To[lost]]).ToArray();
        return
        [
            .. outage.Lost.Select((lost, column) =>
                (lost, responses.Select((response, row) => response * outage.Gains[(row * responses.Length) + column])
                    .Sum())),
        ];
    }

    /// <summary>By slot: its row of its outage's matrix.</summary>
    private double[][] RowsOfIMinusP()
    {
        var rows = new double[SlotBranch.Length][];
        Blocks.ForEach(SlotBranch.Length, NewWorkspace, (first, count, workspace) =>
        {
            var sums = SlotBranch[first..(first + count)]
                .Select(branch => (IReadOnlyList<(int, double)>)[(branch, 1.0)]).ToArray();
            _dc.ShiftFactors(sums, workspace.Nodes, workspace.Factors);
            for (var lane = 0; lane < count; lane++)
            {
                var (slot, outage) = (first + lane, SlotOutage[first + lane]);
                rows[slot] = new double[FirstSlot[outage + 1] - FirstSlot[outage]];
                for (var other = FirstSlot[outage]; other < FirstSlot[outage + 1]; other++)
                {
                    var carried =
                        workspace.Factors.At(_slotFrom[other], lane) - workspace.Factors.At(_slotTo[other], lane);
                    rows[slot][other - FirstSlot[outage]] = (other == slot ? 1 : 0) - carried;
                }
            }
        });
        return rows;
    }

    /// <summary>One thread's working space: by node, by bus and by slot.</summary>
    internal sealed record Workspace(Vector<double>[] Nodes, Vector<double>[] Factors, Vector<double>[] Responses);
}
