FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml .
COPY .mvn .mvn
COPY db db
COPY docs docs
COPY src/main src/main
RUN mvn -B -q -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
# curl is for the health check, and the fonts are for PDFs.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl fontconfig fonts-dejavu-core fonts-wqy-microhei \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home acceptline \
    && install -d -o acceptline /backups
COPY --from=build /build/target/acceptline.jar /opt/acceptline.jar
USER acceptline
WORKDIR /home/acceptline
# The class archive halves a start. Java goes without it if it could not be made.
RUN java -XX:ArchiveClassesAtExit=acceptline.jsa -jar /opt/acceptline.jar rehearse >/dev/null || true
ENV QUARKUS_HTTP_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["java", "-Xmx512m", "-XX:+ExitOnOutOfMemoryError", "-XX:SharedArchiveFile=/home/acceptline/acceptline.jsa", "-jar", "/opt/acceptline.jar"]
