package org.fpinn.internal.runtime.solve;

/** Follows a run, on the thread that solves it. */
public interface Watcher {
    /** Receives a sentence about the run's course, such as where it resumes. */
    void note(String sentence);

    /** Receives something amiss that does not stop the run. */
    void warn(String warning);

    void stepped(Step step);

    /** Whether the run should save its state and end. It is asked before each step. */
    boolean wantsStop();
}
