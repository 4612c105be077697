<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fpinn</groupId>
    <artifactId>fpinn-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fpinn-cli</artifactId>
  <description>The fpinn command</description>

  <properties>
    <root>${project.basedir}/../..</root>
    <!-- The unpacked installation, which the checkout's launcher runs. -->
    <home>${project.build.directory}/fpinn</home>
    <archive.skip>false</archive.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-template</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>

    <!-- The plugin for domains holds these. They are named here for the archive's bill of materials. -->
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>${jts.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.googlecode.json-simple</groupId>
      <artifactId>json-simple</artifactId>
      <version>${json-simple.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>

    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-csv</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>

    <!-- These only order the build: a test loads the example plugins from their jars. -->
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>truncated-kernel</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>variable-order</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>ellipsoid</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>benchmark-peer</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/org/fpinn/internal/cli/benchmark</outputDirectory>
              <resources>
                <resource>
                  <directory>${root}/examples/benchmarks</directory>
                  <includes>
                    <include>*_qe.py</include>
                    <include>grid.py</include>
                    <include>exit-time-*.csv</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.cyclonedx</groupId>
        <artifactId>cyclonedx-maven-plugin</artifactId>
        <version>2.9.3</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>makeBom</goal>
            </goals>
            <configuration>
              <skip>${archive.skip}</skip>
              <projectType>application</projectType>
              <outputFormat>json</outputFormat>
              <skipAttach>true</skipAttach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>installation</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- Deleting first leaves the open jars of a run in progress whole. -->
                <delete dir="${home}"/>
                <copy todir="${home}">
                  <fileset dir="${project.basedir}/src/main/dist"/>
                  <fileset dir="${root}" includes="README.md,CITATION.cff,docs/**,examples/**" excludes="**/target/**,**/runs/**"/>
                  <fileset dir="${root}/sdk" includes="python/pyproject.toml,python/README.md,python/src/fpinn/*"/>
                </copy>
                <chmod file="${home}/bin/fpinn" perm="755"/>
                <fixcrlf srcdir="${home}/bin" includes="*.cmd" eol="crlf"/>
                <copy todir="${home}/lib" flatten="true">
                  <restrict>
                    <path refid="maven.runtime.classpath"/>
                    <name name="*.jar"/>
                  </restrict>
                  <fileset file="${project.build.directory}/${project.build.finalName}.jar"/>
                  <fileset dir="${root}/plugins" includes="tornadovm/target/*-${project.version}-kernels.jar"/>
                </copy>
                <copy todir="${home}/plugins">
                  <fileset dir="${root}/framework/runtime/target/classes/META-INF/fpinn/plugins" includes="*.jar"/>
                </copy>
                <touch file="${project.build.directory}/fpinn.built"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${archive.skip}</skip>
              <target>
                <macrodef name="licence-in">
                  <attribute name="library"/>
                  <attribute name="jar" default="@{library}-*"/>
                  <attribute name="files" default="META-INF/*LICENSE*,META-INF/NOTICE*"/>
                  <sequential>
                    <unzip dest="${home}/licenses/@{library}" failOnEmptyArchive="true">
                      <fileset dir="${home}/lib" includes="@{jar}.jar"/>
                      <patternset includes="@{files}"/>
                      <flattenmapper/>
                    </unzip>
                  </sequential>
                </macrodef>
                <licence-in library="commons-logging"/>
                <licence-in library="commons-math3"/>
                <licence-in library="failureaccess"/>
                <licence-in library="fontbox"/>
                <licence-in library="guava"/>
                <licence-in library="guice"/>
                <licence-in library="jackson-annotations"/>
                <licence-in library="jackson-core"/>
                <licence-in library="jackson-databind"/>
                <licence-in library="jackson-dataformat-yaml"/>
                <licence-in library="jakarta.inject-api"/>
                <licence-in library="java-semver"/>
                <licence-in library="pdfbox" jar="pdfbox-?.*"/>
                <licence-in library="slf4j-api"/>
                <licence-in library="slf4j-nop"/>
                <licence-in library="pdfbox-io"/>
                <!-- These are under the Apache License 2.0 too, and their jars hold no copy of it. -->
                <licence-in library="error_prone_annotations" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="j2objc-annotations" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="json-simple" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="jspecify" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="listenablefuture" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="pf4j" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="picocli" jar="guava-*" files="META-INF/LICENSE"/>
                <licence-in library="snakeyaml" jar="guava-*" files="META-INF/LICENSE"/>
                <copy file="${project.build.directory}/bom.json" todir="${home}" failonerror="false"/>
                <zip destfile="${project.build.directory}/fpinn-${project.version}.zip" level="1">
                  <zipfileset dir="${home}" prefix="fpinn-${project.version}" excludes="bin/fpinn,cache/**"/>
                  <zipfileset dir="${home}" prefix="fpinn-${project.version}" includes="bin/fpinn" filemode="755"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Tests named *IT start the installation and the archive, which exist only after packaging. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>installed</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/*IT.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>spark-cluster</id>
      <properties>
        <test.jvm.arguments>"-Dfpinn.spark.jars=${root}/plugins/spark/cluster/target/spark/jars"</test.jvm.arguments>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.fpinn</groupId>
          <artifactId>fpinn-spark-cluster</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
