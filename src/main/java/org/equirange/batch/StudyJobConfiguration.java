package org.equirange.batch;

import java.util.function.Function;
import org.equirange.batch.remote.RemoteSteps;
import org.equirange.batch.remote.WorkerOptions;
import org.equirange.batch.step.FirmSteps;
import org.equirange.batch.step.InputCheck;
import org.equirange.batch.step.PanelSteps;
import org.equirange.batch.step.RunContext;
import org.equirange.batch.step.StepFactory;
import org.equirange.batch.step.StepName;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The job that runs a study. */
@Configuration(proxyBeanMethods = false)
class StudyJobConfiguration {
    private final RunContext context;
    private final WorkerOptions workers;

    StudyJobConfiguration(RunContext context, WorkerOptions workers) {
        this.context = context;
        this.workers = workers;
    }

    @Bean
    StepFactory stepFactory(JobRepository repository) {
        return new StepFactory(repository, context.database().transactions(), context.timer(), context.pool());
    }

    @Bean
    FirmSteps firmSteps(StepFactory steps) {
        return new FirmSteps(steps, context.resources(), new InputCheck(context)::readHere);
    }

    @Bean
    RemoteSteps remoteSteps(JobRepository repository) {
        return new RemoteSteps(context, workers, repository);
    }

    @Bean
    PanelSteps panelSteps() {
        return new PanelSteps(context);
    }

    @Bean
    Job studyJob(StepFactory steps, FirmSteps here, RemoteSteps remote, PanelSteps panel) {
        boolean onWorkers = workers.count() > 0;
        boolean parses = context.withSameInput().isEmpty();
        boolean valuedAsStored = parses && context.study().valuesFirmsAlone();
        Function<StepName, Step> byFirm = onWorkers ? remote::byFirm : here::step;

        JobBuilder builder = new JobBuilder("study", steps.repository());
        SimpleJobBuilder job;
        if (!parses) {
            job = builder.start(steps.tasklet(StepName.CARRY_OVER_FIRMS, panel::carryOverFirms));
        } else if (onWorkers) {
            job = builder.start(remote.parseAndStageRows())
                    .next(steps.tasklet(StepName.CHECK_AND_RECORD_INPUT, remote::checkAndRecordInput))
                    .next(byFirm.apply(valuedAsStored ? StepName.STORE_AND_VALUE_FIRMS : StepName.STORE_FIRMS));
        } else {
            job = builder.start(
                    byFirm.apply(valuedAsStored ? StepName.READ_STORE_AND_VALUE_FIRMS : StepName.READ_AND_STORE_FIRMS));
        }

        if (context.withSameValues().isPresent()) {
            job.next(steps.tasklet(StepName.CARRY_OVER_VALUATIONS, panel::carryOverValuations));
        } else {
            job.next(steps.tasklet(StepName.ESTIMATE_BETAS_AND_ALPHAS, panel::estimateBetasAndAlphas));
            if (!valuedAsStored) {
                job.next(byFirm.apply(StepName.VALUE_FIRMS));
            }
            if (!context.study().methods().isEmpty()) {
                job.next(steps.tasklet(StepName.GATHER_MULTIPLES_AND_FIT_BLEND, panel::gatherMultiplesAndFitBlend))
                        .next(byFirm.apply(StepName.APPLY_VALUATION_METHODS));
            }
            if (onWorkers && parses) {
                job.next(steps.tasklet(
                        StepName.RECHECK_INPUT_AND_CLEAR_STAGED_ROWS, remote::recheckInputAndClearStagedRows));
            }
            job.next(steps.tasklet(StepName.TOTAL_PANEL_AND_INDUSTRIES, panel::totalPanelAndIndustries));
        }

        return job.next(steps.tasklet(StepName.CARRY_OUT_TESTS, panel::carryOutTests))
                .next(steps.tasklet(StepName.CHECK_ALARMS_AND_PUBLISH, panel::checkAlarmsAndPublish))
                .build();
    }
}
