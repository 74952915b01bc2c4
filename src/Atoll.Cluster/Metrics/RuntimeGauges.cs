using System.Diagnostics.Metrics;

namespace Atoll.Cluster.Metrics;

/// <summary>
/// The few figures of the process that an operator acts on. The runtime's own meter has more, under names that break
/// Prometheus's conventions.
/// </summary>
internal static class RuntimeGauges
{
    public static void Register(Meter meter)
    {
        meter.CreateObservableCounter(
            "atoll_process_cpu_seconds_total", () => Environment.CpuUsage.TotalTime.TotalSeconds, null,
            "Processor time used.");
        meter.CreateObservableGauge(
            "atoll_process_resident_memory_bytes", () => Environment.WorkingSet, null, "Physical memory in use.");
        meter.CreateObservableGauge(
            "atoll_gc_heap_bytes", () => GC.GetTotalMemory(false), null, "Managed memory in use, garbage included.");
        meter.CreateObservableGauge(
            "atoll_gc_live_bytes", () => GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes, null,
            "Managed memory that survived the last full collection.");
        meter.CreateObservableCounter(
            "atoll_gc_allocated_bytes_total", () => GC.GetTotalAllocatedBytes(), null, "Managed memory allocated.");
        meter.CreateObservableCounter(
            "atoll_gc_pause_seconds_total", () => GC.GetTotalPauseDuration().TotalSeconds, null,
            "Time paused to collect garbage.");
        meter.CreateObservableGauge(
            "atoll_thread_pool_pending_items", () => ThreadPool.PendingWorkItemCount, null,
            "HTTP and storage work awaiting a thread.");
    }
}
