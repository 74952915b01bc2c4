using System.Diagnostics;
using Atoll.Cluster.Diagnostics;

namespace Atoll.Cluster.Searching;

/// <summary>
/// The threads that run epochs, and nothing else. The run that has had least of their time goes first, and within a
/// run the lowest epoch, so that little is spent beyond the epoch at which the run will stop.
/// </summary>
internal sealed class SearchPool : IDisposable
{
    private readonly List<RunQueue> waiting = [];
    private readonly SearchObserver observer;

    /// <summary>
    /// What the run served last had spent. A run that was idle rejoins here, with no credit saved up.
    /// </summary>
    private long level;
    private bool closed;

    public SearchPool(int threads, SearchObserver observer)
    {
        this.observer = observer;
        for (var index = 0; index < threads; index++)
            new Thread(Serve) { IsBackground = true, Name = $"search-{index}" }.Start();
    }

    /// <param name="run">Must not throw.</param>
    public QueuedEpoch Submit(RunQueue queue, int epoch, Action run)
    {
        var queued = new QueuedEpoch(queue, run);
        lock (waiting)
        {
            if (closed)
                return queued;
            if (queue.Epochs.Count == 0)
            {
                queue.TimeUsed = Math.Max(queue.TimeUsed, level);
                waiting.Add(queue);
            }

            queue.Epochs.Enqueue(queued, epoch);
            observer.WaitingEpochsChanged(+1);
            Monitor.Pulse(waiting);
        }

        return queued;
    }

    /// <summary>False if a thread has taken the epoch up already.</summary>
    public bool Withdraw(QueuedEpoch queued)
    {
        lock (waiting)
        {
            if (!queued.Queue.Epochs.Remove(queued, out _, out _))
                return false;
            NoteRemoval(queued.Queue);
            return true;
        }
    }

    /// <summary>Drops the epochs that wait, and does not wait for those under way.</summary>
    public void Dispose()
    {
        lock (waiting)
        {
            closed = true;
            foreach (var queue in waiting)
            {
                observer.WaitingEpochsChanged(-queue.Epochs.Count);
                queue.Epochs.Clear();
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
        if (Take() is not { } queued)
            return false;
        observer.BusyThreadsChanged(+1);
        var began = Stopwatch.GetTimestamp();
        queued.Run();
        lock (waiting)
            queued.Queue.TimeUsed += Stopwatch.GetTimestamp() - began;
        observer.BusyThreadsChanged(-1);
        return true;
    }

    private QueuedEpoch? Take()
    {
        lock (waiting)
        {
            while (waiting.Count == 0)
            {
                if (closed)
                    return null;
                Monitor.Wait(waiting);
            }

            var leastServed = waiting[0];
            foreach (var queue in waiting)
                leastServed = queue.TimeUsed < leastServed.TimeUsed ? queue : leastServed;
            level = leastServed.TimeUsed;
            var queued = leastServed.Epochs.Dequeue();
            NoteRemoval(leastServed);
            return queued;
        }
    }

    private void NoteRemoval(RunQueue queue)
    {
        observer.WaitingEpochsChanged(-1);
        if (queue.Epochs.Count == 0)
            waiting.Remove(queue);
    }

    /// <summary>One run's waiting epochs, and how much of the threads' time it has had.</summary>
    public sealed class RunQueue
    {
        internal PriorityQueue<QueuedEpoch, int> Epochs { get; } = new();

        internal long TimeUsed { get; set; }
    }

    public sealed class QueuedEpoch(RunQueue queue, Action run)
    {
        internal RunQueue Queue { get; } = queue;

        internal Action Run { get; } = run;
    }
}
