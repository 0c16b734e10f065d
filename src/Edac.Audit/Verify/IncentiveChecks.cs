using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// What can be proven of a dispatch without its multipliers: no resource gains at the prices by a small move within one
/// hour, to more or less of a product, or one in place of another. A wheel's two legs move together.
/// </summary>
internal sealed class IncentiveChecks(AuditedPass pass, int hour, HourPayments paid, Ledger ledger)
{
    public void Run()
    {
        foreach (var schedule in pass.Resources.Where(
            schedule => schedule.Hours[hour].IsOn && schedule.Resource is not Storage))
        {
            Check(schedule);
        }

        foreach (var wheel in pass.Day.Wheels)
        {
            CheckBest(
                new Place(wheel.Tag, hour),
                from import in BestMoves(pass.Transaction(wheel.Import))
                from export in BestMoves(pass.Transaction(wheel.Export))
                where import.Product == Product.Energy && export.Product == Product.Energy && import.Mw == export.Mw
                select new[] { import, export });
        }
    }

    public void Check(ResourceSchedule schedule)
    {
        var isWheeled = pass.IsWheeled(schedule.Resource);
        var moves = BestMoves(schedule).Where(move => !isWheeled || move.Product != Product.Energy).ToList();
        var swaps =
            moves.SelectMany((first, index) => moves.Skip(index + 1).Select(second => new[] { first, second }));
        CheckBest(schedule.At(hour), moves.Select(move => new[] { move }).Concat(swaps));
    }

    private void CheckBest(Place place, IEnumerable<Move[]> candidates)
    {
        // Single moves come first, so a finding names a pair only where neither would do alone.
        var moves = candidates.FirstOrDefault(moves =>
            moves.Sum(move => move.Gain - move.Allowance) > 0 && moves.GroupBy(move => move.Schedule).All(IsAllowed));
        if (moves is null)
        {
            ledger.CountPassed();
            return;
        }

        var gain = moves.Sum(move => move.Gain);
        var change = string.Join(" and ", moves.Select(move => move.Name));
        var message = $"it is free to move, and would gain ${gain:0.####}/MWh at the reported prices from {change}";
        ledger.Fail(Rule.AgainstPrice, place, gain, message);
    }

    /// <summary>For each product, the most gainful lamination to take more of, and the one to take less of.</summary>
    private IEnumerable<Move> BestMoves(ResourceSchedule schedule) =>
        Position.Products.SelectMany(product => Moves(schedule, product)
            .GroupBy(move => move.Mw, (_, moves) => moves.MaxBy(move => move.Gain)!));

    private IEnumerable<Move> Moves(ResourceSchedule schedule, Product product)
    {
        var (prices, steps) =
            (paid.Resources[pass.IndexOf(schedule.Resource)], OfferedHour.Of(pass, schedule, hour).Steps);
        foreach (var step in steps.Where(step => step.Product == product))
        {
            var (gain, allowance) = ((step.IsBid ? -1 : 1) * (prices.For(step) - step.Price), prices.Allowance);
            if (step.RoomMw >= Tolerance.FreeMoveMw)
            {
                yield return new Move(schedule, product, Tolerance.FreeMoveMw, gain, allowance);
            }

            if (step.FilledMw >= Tolerance.FreeMoveMw)
            {
                yield return new Move(schedule, product, -Tolerance.FreeMoveMw, -gain, allowance);
            }
        }
    }

    private bool IsAllowed(IGrouping<ResourceSchedule, Move> moves)
    {
        var moved = moves.Aggregate(moves.Key.Hours[hour], (position, move) => position.Plus(move.Product, move.Mw));
        return !IsAtRampRangeEdge(moves.Key) && DispatchBounds.Allow(pass, moves.Key, hour, moved);
    }

    /// <summary>
    /// Prices are found with each level held in its ramp range, so a move may not cross into the next.
    /// </summary>
    private bool IsAtRampRangeEdge(ResourceSchedule schedule)
    {
        var position = schedule.Hours[hour];
        var withReserveMw = position.EnergyMw + ((schedule.Withdraws ? -1 : 1) * position.ReserveMw);
        return Ramping.RangesOf(schedule.Resource).SkipLast(1).Any(range =>
            Math.Min(Math.Abs(range.UpToMw - position.EnergyMw), Math.Abs(range.UpToMw - withReserveMw)) <
            Tolerance.FreeMoveMw);
    }

    /// <param name="Gain">In dollars per MW moved.</param>
    private sealed record Move(ResourceSchedule Schedule, Product Product, double Mw, double Gain, double Allowance)
    {
        public string Name => $"{(Mw > 0 ? "more" : "less")} {Position.NameOf(Product)}";
    }
}
