using System.Diagnostics;
using Atoll.Cluster.Hosting;

namespace Atoll.Cluster.Searching;

/// <summary>
/// The threads that run epochs, and nothing else. The run that has had least of their time goes first, and within a
/// run the lowest epoch, so that little is spent beyond the epoch at which the run will stop.
/// </summary>
internal sealed class SearchPool : IDisposable
{
    private readonly List<Account> waiting = [];
    private readonly SearchObserver observer;

    /// <summary>What the run served last had spent. A run that was idle rejoins here, with no credit saved up.</summary>
    private long level;
    private bool closed;

    public SearchPool(int threads, SearchObserver observer)
    {
        this.observer = observer;
        for (var index = 0; index < threads; index++)
            new Thread(Serve) { IsBackground = true, Name = $"search-{index}" }.Start();
    }

    /// <param name="run">Must not throw.</param>
    public Ticket Submit(Account account, int epoch, Action run)
    {
        var ticket = new Ticket(account, run);
        lock (waiting)
        {
            if (closed)
                return ticket;
            if (account.Tickets.Count == 0)
            {
                account.Spent = Math.Max(account.Spent, level);
                waiting.Add(account);
            }

            account.Tickets.Enqueue(ticket, epoch);
            observer.WaitingEpochsChanged(+1);
            Monitor.Pulse(waiting);
        }

        return ticket;
    }

    /// <summary>False if a thread has taken the epoch up already.</summary>
    public bool Withdraw(Ticket ticket)
    {
        lock (waiting)
        {
            if (!ticket.Account.Tickets.Remove(ticket, out _, out _))
                return false;
            NoteRemoval(ticket.Account);
            return true;
        }
    }

    /// <summary>Drops the epochs that wait, and does not wait for those under way.</summary>
    public void Dispose()
    {
        lock (waiting)
        {
            closed = true;
            foreach (var account in waiting)
            {
                observer.WaitingEpochsChanged(-account.Tickets.Count);
                account.Tickets.Clear();
            }

            waiting.Clear();
            Monitor.PulseAll(waiting);
        }
    }

    private void Serve()
    {
        while (ServeOne())
        {
        }
    }

    // Apart from the loop, so that a sleeping thread holds no reference to the last island that it ran.
    private bool ServeOne()
    {
        if (Take() is not { } ticket)
            return false;
        observer.BusyThreadsChanged(+1);
        var began = Stopwatch.GetTimestamp();
        ticket.Run();
        lock (waiting)
            ticket.Account.Spent += Stopwatch.GetTimestamp() - began;
        observer.BusyThreadsChanged(-1);
        return true;
    }

    private Ticket? Take()
    {
        lock (waiting)
        {
            while (waiting.Count == 0)
            {
                if (closed)
                    return null;
                Monitor.Wait(waiting);
            }

            var neediest = waiting[0];
            foreach (var account in waiting)
                neediest = account.Spent < neediest.Spent ? account : neediest;
            level = neediest.Spent;
            var ticket = neediest.Tickets.Dequeue();
            NoteRemoval(neediest);
            return ticket;
        }
    }

    private void NoteRemoval(Account account)
    {
        observer.WaitingEpochsChanged(-1);
        if (account.Tickets.Count == 0)
            waiting.Remove(account);
    }

    /// <summary>One run's standing with the pool.</summary>
    public sealed class Account
    {
        internal PriorityQueue<Ticket, int> Tickets { get; } = new();

        internal long Spent { get; set; }
    }

    public sealed class Ticket(Account account, Action run)
    {
        internal Account Account { get; } = account;

        internal Action Run { get; } = run;
    }
}
