using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Prices are the schedule's own duals, so no resource can gain at them by a small move that its own limits allow: more
/// or less of one product, or one in place of another. A wheel's two legs move together.
/// </summary>
internal sealed class IncentiveChecks(AuditedPass pass, int hour, Ledger ledger)
{
    public void Run()
    {
        foreach (var schedule in pass.Resources.Where(schedule => schedule.Hours[hour].IsOn))
        {
            var isWheeled = pass.IsWheeled(schedule.Resource);
            var moves = BestMoves(schedule).Where(move => !isWheeled || move.Product != Product.Energy).ToList();
            var swaps =
                moves.SelectMany((first, index) => moves.Skip(index + 1).Select(second => new[] { first, second }));
            CheckBest(schedule.At(hour), moves.Select(move => new[] { move }).Concat(swaps));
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
        foreach (var step in OfferSteps.Of(pass, schedule, hour, product))
        {
            if (OfferSteps.MarketPrice(pass, schedule, hour, product, step.SteamShare) is not { } price)
            {
                continue;
            }

            var gain = (product == Product.Energy && schedule.Withdraws ? -1 : 1) * (price - step.Price);
            var allowance = Tolerance.Price + (Tolerance.SolverShare * Math.Abs(price));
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
