package org.acceptline.release;

import org.acceptline.support.Client;

/** What a program written against the first release does with plans, predictions and availability. */
record ModelsScript(Transcript api, Client tester, Client manager) {
    private static final String CHAIN =
            "'transitions':[{'from':1,'to':'down','rate':0.0001},{'from':'down','to':1,'rate':0.03}],'start':1,'up':[1]";
    private static final String STANDBY = """
            'monitor':{'failureRate':0.0005,'repairRate':0.05},'recoveryRate':0,
            'unitSwitch':{'missRate':0.002,'falseAlarmRate':0.001},'modeSwitch':{'missRate':0.004,'falseAlarmRate':0.003}""";
    private static final String PARTS = """
            [{'assembly':'Logic','reference':'Q1','part':'transistor','quantity':100,'critical':true},
             {'assembly':'Drive','part':'belt','quantity':2,'ratePerMillionHours':5,'source':'Vendor','life':'Two years'}]""";

    void play() {
        calculatePlans();
        calculateModels();
        predict();
        studyAvailability();
    }

    private void calculatePlans() {
        String aim = "{'discriminationRatio':3,'producerRisk':0.2,'consumerRisk':0.2}";
        api.ask(tester, "GET plans");
        api.ask(tester, "POST calculations/risks", """
                {'plan':'gimrada','requiredMtbfHours':400,'trueMtbfHours':[200],'capHours':1500,'atCap':'refer','criticalHours':500}""");
        api.ask(
                tester,
                "POST calculations/risks (of a recipe)",
                "{'plan':'formula:2:0.1:0.1','requiredMtbfHours':1,'trueMtbfHours':[1]}");
        api.ask(tester, "POST calculations/formula-plan", aim);
        api.ask(tester, "POST calculations/plan-design", aim);
        api.ask(
                tester,
                "POST calculations/fixed-length-plan",
                "{'confidence':0.9,'allowedFailures':2,'discriminationRatio':2}");
    }

    private void calculateModels() {
        api.ask(tester, "POST calculations/parts-count", "{'library':'gimrada-revised','lines':" + PARTS + "}");
        api.ask(
                tester,
                "POST calculations/parts-count (at a known stress)",
                "{'library':'gimrada-revised','lines':[{'part':'diode','quantity':1,'stress':0.5}]}");
        api.ask(tester, "POST calculations/system-reliability", """
                {'hours':10,'system':{'series':[{'parallel':[{'ratePerHour':0.001,'count':3}],'need':2},{'standby':{'ratePerHour':0.01}}]}}""");
        api.ask(tester, "POST calculations/markov", "{" + CHAIN + ",'hours':[0,100]}");
        api.ask(
                tester,
                "POST calculations/monitored-standby",
                "{'main':{'failureRate':0.001,'repairRate':0.1},'hours':[24]," + STANDBY + "}");
        api.ask(tester, "POST calculations/overlap", """
                {'difference':[0,0.85],'filterCovariance':[[0.75,-0.08],[-0.08,0.3]],'expectedCovariance':[[0.6,0],[0,0.06]],'threshold':1}""");
        api.ask(tester, "POST calculations/overlap (in one dimension)", """
                {'difference':[1],'filterCovariance':[[1]],'expectedCovariance':[[4]],'falseAlarmProbability':0.01,'driftToDetect':5}""");
    }

    private void predict() {
        api.upload(tester, "POST libraries/imports?name=Own&source=Vendor", "Part,Rate (FIT)\nfan,2000\n");
        api.ask(tester, "POST libraries/aliases", "{'library':'Own','alias':'blower','part':'fan'}");
        api.ask(tester, "GET libraries");
        api.let(
                "predictionId",
                api.ask(
                                tester,
                                "POST predictions",
                                "{'equipment':'Reader','library':'gimrada-revised','requiredMtbfHours':100,'missionHours':10}")
                        .path("id"));
        api.upload(tester, "POST predictions/{predictionId}/imports", "assembly,part,qty,stress\nLogic,diode,20,0.5\n");
        api.ask(tester, "GET predictions/{predictionId} (with every stress known)");
        api.ask(tester, "GET predictions/{predictionId}/lines (with a stress)");
        api.ask(tester, "POST predictions/{predictionId}/reports", "{'stage':'interim'}");
        api.ask(
                tester,
                "PATCH predictions/{predictionId}",
                "{'lines':" + PARTS + ",'assemblies':{'Drive':'duplicated'}}");
        api.let(
                "reportId",
                api.ask(tester, "POST predictions/{predictionId}/reports (final)", "{'stage':'final'}")
                        .path("id"));
        api.ask(tester, "GET predictions");
        api.ask(tester, "GET predictions/{predictionId}");
        api.ask(tester, "GET predictions/{predictionId}/lines");
        api.ask(tester, "GET prediction-reports/{reportId}");
        api.download(tester, "GET prediction-reports/{reportId}.{format}", "pdf", "xlsx");
        long test = api.ask(
                        tester, "POST tests (to predict)", "{'name':'Predicted','requiredMtbfHours':100,'units':['A']}")
                .path("id")
                .asLong();
        api.ask(manager, "POST prediction-reports/{reportId}/attachments", "{'testId':" + test + "}");
    }

    private void studyAvailability() {
        String rates = "'failure':{'perHour':0.001},'repair':{'meanHours':2}";
        api.let(
                "studyId",
                api.upload(
                                tester,
                                "POST availability-studies/imports?name=File&start=up&up=up",
                                "from,to,rate\nup,down,1\ndown,up,3\n")
                        .path("id"));
        api.ask(tester, "GET availability-studies/{studyId} (of transitions)");
        api.let(
                "studyId",
                api.ask(
                                tester,
                                "POST availability-studies",
                                "{'name':'Pair','model':'k-out-of-n','horizonHours':100,'group':{'units':2,'needed':1,'crews':1},"
                                        + rates + "}")
                        .path("id"));
        api.ask(tester, "GET availability-studies/{studyId} (of a group)");
        api.ask(
                tester,
                "PUT availability-studies/{studyId}?revision=1",
                "{'name':'Standby','model':'monitored-standby','standby':{" + STANDBY + "}," + rates + "}");
        api.ask(tester, "GET availability-studies/{studyId} (of a standby)");
        api.ask(
                tester,
                "PUT availability-studies/{studyId} (adding a detector)",
                "{'name':'Standby','model':'monitored-standby','standby':{'automatic':{'missRate':0.001,'falseAlarmRate':0.002},'asPrinted':false,"
                        + STANDBY + "}," + rates + "}");
        api.ask(tester, "GET availability-studies/{studyId} (with a detector)");
        api.ask(tester, "GET availability-studies");
        api.download(tester, "GET availability-studies/{studyId}.{format}", "csv", "xlsx");
    }
}
